"""An MCP server for the tests, on the official Python SDK."""

from mcp.server.mcpserver import MCPServer

server = MCPServer("tools")


@server.tool()
def greet(name: str) -> str:
    """Greets someone."""
    return f"Hello, {name}"


server.run()
