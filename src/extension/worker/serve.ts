import type { Call, Reply } from "./protocol";
import { Service } from "./service";

const MILLISECONDS_BETWEEN_REPORTS = 100;

/** Returns the handler of the worker's messages. */
export function serve(post: (reply: Reply) => void): (call: Call) => void {
  let last = { activity: "", time: 0 };
  const service = new Service((activity, share) => {
    const time = performance.now();
    if (activity === last.activity && time - last.time < MILLISECONDS_BETWEEN_REPORTS) return;
    last = { activity, time };
    post({ type: "progress", activity: share ? `${activity} (${Math.floor(share * 100)}%)` : activity });
  });
  return ({ method, args }) => {
    try {
      post({ type: "returned", value: Reflect.apply(service[method], service, args) });
    } catch (error) {
      post({ type: "failed", message: String(error) });
    }
  };
}
