import { movesBetween, type Assignment, type Move } from "../instance";
import { compare, type Rational } from "../numbers/rational";
import type { Board, Changes } from "./board";
import type { OrderedMoves } from "./contract";
import { Deadline } from "./deadline";
import { undoIdleMoves } from "./idle-moves";
import { orderMoves } from "./move-order";

/** The best plan so far: the one that ends soonest, and then has the fewest moves. */
export class BestPlan {
  changes: Changes;
  makespan: Rational;
  private isTidy = false;
  private ordered?: OrderedMoves;

  /** Starts with the plan on the board. */
  constructor(private readonly board: Board) {
    this.changes = board.changes();
    this.makespan = board.makespan();
  }

  get moveCount(): number {
    return this.changes.jobs.length;
  }

  /** Keeps the plan on the board if it is within the limits and better. It must respect the constraints. */
  offer(budget: number): boolean {
    const { board } = this;
    if (board.moveCount > budget) return false;
    const makespan = board.makespan();
    if ((compare(makespan, this.makespan) || board.moveCount - this.moveCount) >= 0) return false;
    if (!board.isWithinVolume()) return false;
    this.keep(makespan);
    return true;
  }

  /** Keeps the plan on the board, which must be no worse. */
  keep(makespan = this.board.makespan()): void {
    this.changes = this.board.changes();
    this.makespan = makespan;
    this.isTidy = false;
    this.ordered = undefined;
  }

  deadline(kind: "by" | "before"): Deadline {
    this.board.work += 100 + this.board.origin.machineCount;
    return new Deadline(this.board.origin, this.makespan, kind);
  }

  dropIdleMoves(): void {
    if (this.isTidy) return;
    this.board.restore(this.changes);
    undoIdleMoves(this.board, this.deadline("by"));
    if (this.board.moveCount < this.moveCount) this.keep();
    this.isTidy = true;
  }

  orderedMoves(): OrderedMoves {
    return (this.ordered ??= orderChanges(this.board, this.changes));
  }

  assignment(): Assignment {
    this.board.restore(this.changes);
    return this.board.machineOf.slice();
  }
}

export function orderChanges(board: Board, changes: Changes): OrderedMoves {
  const { instance, home } = board.origin;
  const moves: Move[] = Array.from(changes.jobs, (job, i) => ({ job, from: home[job], to: changes.targets[i] }));
  board.work += 30 * moves.length;
  return orderMoves(
    instance,
    home,
    moves.sort((a, b) => a.job - b.job),
  );
}

export function changesBetween(before: Assignment, after: Assignment): Changes {
  const moves = movesBetween(before, after);
  return { jobs: Int32Array.from(moves, ({ job }) => job), targets: Int32Array.from(moves, ({ to }) => to) };
}
