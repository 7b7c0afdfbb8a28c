import type { Adversary } from "./contract";
import { fewMigrations } from "./few-migrations";
import { identical } from "./identical";
import { search } from "./search";
import { twoSpeeds } from "./two-speeds";

export const ADVERSARIES: readonly Adversary[] = [identical, twoSpeeds, fewMigrations, search];
