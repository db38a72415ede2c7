// A chat host for the view: the official bridge, and the official client on the server's /mcp.

import { Client, StreamableHTTPClientTransport } from "@modelcontextprotocol/client";
import {
  AppBridge,
  PostMessageTransport,
  RESOURCE_MIME_TYPE,
  getToolUiResourceUri,
} from "@modelcontextprotocol/ext-apps/app-bridge";

// What the specification allows a page that declares nothing.
const POLICY =
  "default-src 'none'; script-src 'self' 'unsafe-inline'; style-src 'self' 'unsafe-inline'; " +
  "img-src 'self' data:; media-src 'self' data:; connect-src 'none'";
const INFO = { name: "view host", version: "1" };

// What the page has asked for. While `holding`, each reply to a call waits in `held` to be let through.
const chat = (window.chat = { calls: [], messages: [], contexts: [], holding: false, held: [], declines: false });

/** Call a tool as an assistant would, and show its view. `omit` names the parts of the result that the host loses. */
chat.open = async ({ name, args, context, capabilities, omit }) => {
  const extensions = { "io.modelcontextprotocol/ui": { mimeTypes: [RESOURCE_MIME_TYPE] } };
  const client = new Client(INFO, { capabilities: { extensions } });
  await client.connect(new StreamableHTTPClientTransport(new URL("/mcp", location.href)));
  const tool = (await client.listTools()).tools.find((each) => each.name === name);
  const [page] = (await client.readResource({ uri: getToolUiResourceUri(tool) })).contents;

  const frame = document.body.appendChild(document.createElement("iframe"));
  frame.sandbox = "allow-scripts";
  frame.style = "display: block; width: 100%; border: 0";
  const bridge = (chat.bridge = new AppBridge(null, INFO, capabilities, {
    hostContext: { ...context, toolInfo: { tool } },
  }));
  bridge.oncalltool = async (params) => {
    chat.calls.push(params);
    const result = await client.callTool(params);
    if (chat.holding) await new Promise((release) => chat.held.push(release));
    return result;
  };
  bridge.onmessage = async (params) => (chat.declines ? { isError: true } : (chat.messages.push(params), {}));
  bridge.onupdatemodelcontext = async (params) => (chat.contexts.push(params), {});
  bridge.onsizechange = ({ height }) => (frame.style.height = `${height}px`);
  const ready = new Promise((resolve) => (bridge.oninitialized = resolve));
  await bridge.connect(new PostMessageTransport(frame.contentWindow, frame.contentWindow));
  frame.srcdoc = page.text.replace("<head>", `<head><meta http-equiv="Content-Security-Policy" content="${POLICY}">`);
  await ready;

  await bridge.sendToolInput({ arguments: args });
  const result = await client.callTool({ name, arguments: args });
  await bridge.sendToolResult(Object.fromEntries(Object.entries(result).filter(([key]) => !omit.includes(key))));
  return result.structuredContent;
};
