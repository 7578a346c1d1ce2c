// A small MCP server on stdio or HTTP, at the first protocol version of each.
const { createServer } = require("node:http");
const { createInterface } = require("node:readline");

function crash() {
  console.error("out of ink");
  process.exit(3);
}

const schema = { type: "object", properties: { name: { type: "string" } }, required: ["name"] };
const tool = (name) => ({ name, description: `The ${name} tool`, inputSchema: schema });
const text = (value) => [{ type: "text", text: value }];

function answer({ method, params }) {
  if (method === "initialize") {
    const serverInfo = { name: "notes", version: "1" };
    const protocolVersion = process.argv[2] === "http" ? "2025-03-26" : "2024-11-05";
    return { result: { protocolVersion, capabilities: { tools: {} }, serverInfo } };
  }
  if (method === "tools/list") {
    return params?.cursor
      ? { result: { tools: [tool("fail"), tool("crash")] } }
      : { result: { tools: [tool("greet")], nextCursor: "2" } };
  }
  switch (params?.name) {
    case "greet":
      return { result: { content: text(`${process.env.GREETING} ${params.arguments.name}`) } };
    case "fail":
      return { result: { content: text("no luck"), isError: true } };
    case "crash":
      return crash();
    default:
      return { error: { code: -32602, message: "no such tool" } };
  }
}

function reply(line, send) {
  const request = JSON.parse(line);
  const isCall = request.id !== undefined;
  send(isCall ? JSON.stringify({ jsonrpc: "2.0", id: request.id, ...answer(request) }) : "");
}

function serve(request, response) {
  if (request.method !== "POST") return response.writeHead(405).end();
  process.env.GREETING = request.headers["x-greeting"];
  createInterface({ input: request }).on("line", (line) =>
    reply(line, (body) =>
      response.writeHead(body ? 200 : 202, { "content-type": "application/json" }).end(body),
    ),
  );
}

if (process.argv[2] === "crash") {
  crash();
} else if (process.argv[2] === "http") {
  const server = createServer(serve).listen(0, "127.0.0.1", () =>
    console.log(String(server.address().port)),
  );
} else {
  console.log("a banner that does not belong on stdout");
  createInterface({ input: process.stdin }).on("line", (line) =>
    reply(line, (body) => body && console.log(body)),
  );
}
