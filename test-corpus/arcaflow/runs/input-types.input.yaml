ratio: 99
loud: "yes"
sizes: [010, -2]
names: {10: ten, 9: nine}
free: {n: 1}
