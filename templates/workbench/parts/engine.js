// Sends requests to the worker, one at a time. A browser cannot interrupt it, so stopping means starting another.
class Engine {
  constructor(address, onProgress, onFailure) {
    this.address = address;
    this.onProgress = onProgress;
    this.onFailure = onFailure;
    this.queue = Promise.resolve(); // settles once every request so far has its reply
    this.waiting = null; // takes the reply to the request in hand
    this.since = 0;
    this.start();
  }

  start() {
    this.worker = new Worker(this.address, { type: "module" });
    this.worker.onerror = () => this.onFailure("its scripts could not be loaded");
    this.ready = new Promise((resolve) => {
      this.worker.onmessage = ({ data }) => {
        if (data.loaded) this.onProgress(data.loaded);
        else if (data.ready) resolve();
        else if (data.failed) this.onFailure(data.failed);
        else if (data.crashed) this.giveUp(data.crashed);
        else this.settle(data.reply);
      };
    });
  }

  settle(reply) {
    this.waiting?.(reply);
    this.waiting = null;
  }

  send(request) {
    return new Promise((resolve) => {
      this.waiting = resolve;
      this.since = performance.now();
      this.worker.postMessage(request);
    });
  }

  // Queues a request, and returns a promise of its reply, which is null if the request was stopped.
  ask(request) {
    const turn = this.queue.then(() => this.ready);
    this.queue = turn.then(() => this.send(request));
    return this.queue;
  }

  // The seconds that the worker has spent on the current request, or 0 if it is idle.
  get busy() {
    if (!this.waiting) return 0;
    return (performance.now() - this.since) / 1000;
  }

  stop(reply = null) {
    this.worker.terminate();
    this.start();
    this.settle(reply);
  }

  giveUp(why) {
    const noLine = 0;
    this.stop({ problems: [[noLine, `The engine gave up on this spec: ${why}`]] });
  }
}
