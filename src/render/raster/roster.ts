import { _Core } from '../../core/core';

/** What the core's cull found for a frame: the cells that are needed, and which of them each list draws. */
export class _Roster extends RefCounted {
  cells: PackedByteArray;
  cell_count: int;
  /** These come first, and have poses of their own. */
  own_cells: int;
  lists: PackedByteArray;
  list_words: int;
  /** By list, in instances. */
  counts: PackedInt32Array;

  /** Takes how many levels each body has, the errors of all those levels, and which bodies are markers. */
  constructor(
    core: _Core,
    sharing_distance: float,
    most_own_cells: int,
    level_counts: PackedInt32Array,
    level_errors: PackedFloat32Array,
    markers: PackedByteArray,
  ) {
    super();
    this.own_cells = core.list_roster(sharing_distance, most_own_cells);
    this.counts = core.fill_roster_lists(level_counts, level_errors, markers);
    this.cells = core.read_roster();
    this.cell_count = this.cells.size() >> 2;
    this.lists = core.read_roster_lists();
    this.list_words = this.lists.size() >> 2;
  }
}
