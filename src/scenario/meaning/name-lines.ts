import { withRoom } from "../../core/structures/arrays";

/** The line of each name. With a million names a Map takes several times as long, and it cannot hold over 2^24. */
export class NameLines {
  private readonly names: string[] = [];
  private lines: Int32Array = new Int32Array(16);
  /** Open addressing, at most half full. A slot is a pair: a name's hash, and its index plus 1. */
  private slots = new Int32Array(64);

  get size(): number {
    return this.names.length;
  }

  /** Returns the line that the name has already, and else gives it this one. */
  claim(name: string, line: number): number | undefined {
    const hash = hashOf(name);
    const { slots, names } = this;
    let at = (hash << 1) & (slots.length - 1);
    for (; slots[at + 1] > 0; at = (at + 2) & (slots.length - 1)) {
      if (slots[at] === hash && names[slots[at + 1] - 1] === name) return this.lines[slots[at + 1] - 1];
    }
    this.lines = withRoom(this.lines, names.length + 1);
    this.lines[names.length] = line;
    slots[at] = hash;
    slots[at + 1] = names.push(name);
    if (4 * names.length > slots.length) this.grow();
    return undefined;
  }

  *[Symbol.iterator](): Generator<[name: string, line: number]> {
    for (const [index, name] of this.names.entries()) yield [name, this.lines[index]];
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(2 * old.length));
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let at = (old[from] << 1) & (slots.length - 1);
      while (slots[at + 1] > 0) at = (at + 2) & (slots.length - 1);
      slots[at] = old[from];
      slots[at + 1] = old[from + 1];
    }
  }
}

/** FNV-1a, with the high bits folded into the low ones that choose a slot. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash ^ (hash >>> 15);
}
