// JSON-RPC with the host over postMessage, as MCP Apps (2026-01-26) has it.

const host = {
  capabilities: {},
  notifications: {},
  pending: new Map(),
  lastId: 0,

  post(message) {
    parent.postMessage({ jsonrpc: "2.0", ...message }, "*");
  },

  request(method, params) {
    return new Promise((resolve, reject) => {
      this.pending.set(++this.lastId, { resolve, reject });
      this.post({ id: this.lastId, method, params });
    });
  },

  /** Whether the host has this capability and took the request. */
  async accepts(capability, method, params) {
    if (!this.capabilities[capability]) return false;
    return this.request(method, params).then(
      (result) => !result?.isError,
      () => false,
    );
  },

  receive({ id, method, params, result, error }) {
    if (method === undefined) {
      const waiting = this.pending.get(id);
      this.pending.delete(id);
      if (error) waiting?.reject(new Error(error.message));
      else waiting?.resolve(result);
    } else if (id === undefined) {
      this.notifications[method]?.(params ?? {});
    } else if (method === "ping" || method === "ui/resource-teardown") {
      this.post({ id, result: {} });
    } else {
      this.post({ id, error: { code: -32601, message: "Method not found" } });
    }
  },

  async connect(onContext) {
    addEventListener("message", (event) => {
      if (event.source === parent && event.data?.jsonrpc === "2.0") this.receive(event.data);
    });
    this.notifications["ui/notifications/host-context-changed"] = onContext;
    const reply = await this.request("ui/initialize", {
      appInfo: { name: "gearhead-mcp", version: SERVED.version },
      appCapabilities: { availableDisplayModes: ["inline"] },
      protocolVersion: "2026-01-26",
    });
    this.capabilities = reply.hostCapabilities ?? {};
    onContext(reply.hostContext ?? {});
    this.post({ method: "ui/notifications/initialized", params: {} });
    new ResizeObserver(() => {
      const height = Math.ceil(document.body.getBoundingClientRect().height);
      this.post({ method: "ui/notifications/size-changed", params: { height } });
    }).observe(document.body);
  },
};
