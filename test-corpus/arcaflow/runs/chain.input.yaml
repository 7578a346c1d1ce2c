start: "4"
