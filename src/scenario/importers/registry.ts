export interface Importer {
  readonly id: string;
  readonly summary: string;
}

export const IMPORTERS: readonly Importer[] = [];
