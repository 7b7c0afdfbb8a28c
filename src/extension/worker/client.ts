import type { Arguments, Method, Reply, Returned, StartThread, Thread } from "./protocol";

interface PendingCall {
  resolve(value: unknown): void;
  reject(error: Error): void;
}

/** Calls the service in a thread that starts on demand. Its work is synchronous, so to cancel is to end the thread. */
export class WorkerClient {
  private thread?: Thread;
  private pending: PendingCall[] = [];
  private lastCall: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly startThread: StartThread,
    private readonly onProgress: (activity: string) => void = () => {},
  ) {}

  /** Gives undefined if the worker is stopped first. */
  call<M extends Method>(method: M, ...args: Arguments<M>): Promise<Returned<M> | undefined> {
    const reply = new Promise<unknown>((resolve, reject) => {
      (this.thread ??= this.start()).post({ method, args });
      this.pending.push({ resolve, reject });
    });
    this.lastCall = reply.catch(() => {});
    return reply as Promise<Returned<M> | undefined>;
  }

  /** Lets short work finish, since a thread that has warmed up is worth keeping, and ends long work. */
  async interrupt(graceMilliseconds: number): Promise<void> {
    const timer = setTimeout(() => this.stop(), graceMilliseconds);
    await this.lastCall;
    clearTimeout(timer);
  }

  stop(): void {
    for (const call of this.endThread()) call.resolve(undefined);
  }

  private start(): Thread {
    const thread = this.startThread(
      (reply) => this.thread === thread && this.receive(reply),
      (message) => this.thread === thread && this.endThread().forEach((call) => call.reject(new Error(message))),
    );
    return thread;
  }

  private receive(reply: Reply): void {
    if (reply.type === "progress") this.onProgress(reply.activity);
    else if (reply.type === "returned") this.pending.shift()?.resolve(reply.value);
    else this.pending.shift()?.reject(new Error(reply.message));
  }

  private endThread(): PendingCall[] {
    this.thread?.terminate();
    this.thread = undefined;
    return this.pending.splice(0);
  }
}
