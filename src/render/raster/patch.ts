/** A run of neighbouring cells that a camera or a light needs, and that is drawn alike. */
export class _Patch extends RefCounted {
  first_cell: int = 0;
  end_cell: int = 0;
  is_drawn: boolean = false;
  casts: boolean = false;
  // The mesh errors, in the character's space, that its body and its shadow may have.
  color_error: float = INF;
  least_error: float = INF;
  apparent_distance: float = INF;
  /** Where its first cell is in the roster. */
  roster_cell: int = 0;
}
