// The worker, as something to ask. A browser cannot interrupt it, so stopping means starting another.
class Engine {
  constructor(onProgress, onFailure) {
    Object.assign(this, { onProgress, onFailure, queue: Promise.resolve() });
    this.start();
  }

  start() {
    this.worker = new Worker("workbench/worker.mjs", { type: "module" });
    this.ready = new Promise((resolve) => {
      this.worker.onerror = () => this.onFailure("its scripts could not be loaded");
      this.worker.onmessage = ({ data }) => {
        if (data.loaded) this.onProgress(data.loaded);
        else if (data.ready) resolve();
        else if (data.failed) this.onFailure(data.failed);
        else if (data.crashed) this.stop({ problems: [[0, `The engine gave up on this spec: ${data.crashed}`]] });
        else this.settle(data.reply);
      };
    });
  }

  settle(reply) {
    this.waiting?.(reply);
    this.waiting = null;
  }

  // The reply is null if the request was stopped.
  ask(request) {
    const asked = this.queue.then(() => this.ready).then(() => new Promise((resolve) => {
      [this.waiting, this.since] = [resolve, performance.now()];
      this.worker.postMessage(request);
    }));
    return (this.queue = asked);
  }

  // For how many seconds it has been on one request.
  get busy() { return this.waiting ? (performance.now() - this.since) / 1000 : 0; }

  stop(reply = null) {
    this.worker.terminate();
    this.start();
    this.settle(reply);
  }
}
