/** A share of a moving crowd's saved state that is kept outside the core and the navigator, such as paths to nodes. */
export class _SavedPart extends RefCounted {
  /** Plain values only, with no objects. */
  write(): unknown[] {
    return [];
  }

  /** Whether `restore` can take it, for a crowd of `count` instances. It may hold anything, and nothing may change. */
  accepts(_saved: unknown[], _count: int): boolean {
    return true;
  }

  /** Takes an empty array for a state that has no such part. The crowd may have no navigation yet. */
  restore(_saved: unknown[]): void {}
}
