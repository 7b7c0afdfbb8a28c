import type { Call, Reply } from "./protocol";
import { serve } from "./serve";

declare const self: { onmessage: (event: { data: Call }) => void; postMessage(reply: Reply): void };

const handle = serve((reply) => self.postMessage(reply));
self.onmessage = ({ data }) => handle(data);
