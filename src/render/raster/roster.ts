import { _FrameLayout } from '../../data/frame_layout';
import { _Body } from '../body';
import { _Outfit } from '../outfit';
import { _Patch } from './patch';

/** The cells that a frame needs, those with poses of their own first, and which of them each list draws. */
export class _Roster extends RefCounted {
  cells: PackedInt32Array = PackedInt32Array();
  own_cells: int = 0;
  /** By list, in instances. */
  counts: PackedInt32Array = PackedInt32Array();
  _patches: _Patch[];
  _lists: _Patch[][] = [];

  /** Past `most_own_cells`, the farthest share poses however near they are. */
  constructor(patches: _Patch[], sharing_distance: float, most_own_cells: int) {
    super();
    this._patches = patches;
    const by_distance: _Patch[] = patches.duplicate();
    let wanted: int = 0;
    for (const patch of patches)
      if (patch.apparent_distance <= sharing_distance) wanted += patch.end_cell - patch.first_cell;
    // Sorting is needless, and would change the order from frame to frame, while all that want a pose get one.
    if (wanted > most_own_cells) by_distance.sort_custom(this._is_nearer);
    for (const is_own of [true, false]) {
      for (const patch of by_distance) {
        if (is_own ? patch.apparent_distance > sharing_distance : patch.apparent_distance <= sharing_distance) continue;
        patch.roster_cell = this.cells.size();
        this.cells.append_array(PackedInt32Array(range(patch.first_cell, patch.end_cell)));
      }
    }
    this.own_cells = mini(wanted, most_own_cells);
  }

  /** The last cell may be short of `instance_count`, and comes last in any list that has it. */
  fill_lists(outfit: _Outfit, shadow_coarseness: float, instance_count: int): void {
    this.counts.resize(outfit.list_shadows.size());
    for (const _list of range(this.counts.size())) this._lists.append([]);
    for (const patch of this._patches) {
      const count: int =
        mini(patch.end_cell * _FrameLayout.CELL_SIZE, instance_count) - patch.first_cell * _FrameLayout.CELL_SIZE;
      for (const body of outfit.bodies) {
        if (patch.is_drawn) this._add(body.first_list + this._choose_level(body, patch.color_error), patch, count);
        if (!patch.casts) continue;
        const level: int = this._choose_level(body, patch.least_error * shadow_coarseness);
        this._add(body.first_list + body.meshes.size() + level, patch, count);
      }
    }
  }

  count_list_words(): int {
    let words: int = this.counts.size();
    for (const count of this.counts) words += ceili(float(count) / _FrameLayout.CELL_SIZE);
    return words;
  }

  /** Where each list starts, and then the first block of each cell of each list. */
  encode_lists(first_block: int): PackedInt32Array {
    const words: PackedInt32Array = PackedInt32Array();
    words.resize(this._lists.size());
    for (const list of range(this._lists.size())) {
      words[list] = words.size();
      for (const patch of this._lists[list]) {
        const start: int = first_block + patch.roster_cell * _FrameLayout.CELL_SIZE;
        const end: int = start + (patch.end_cell - patch.first_cell) * _FrameLayout.CELL_SIZE;
        words.append_array(PackedInt32Array(range(start, end, _FrameLayout.CELL_SIZE)));
      }
    }
    return words;
  }

  _add(list: int, patch: _Patch, count: int): void {
    this._lists[list].append(patch);
    this.counts[list] += count;
  }

  _choose_level(body: _Body, error: float): int {
    for (const level of range(body.errors.size() - 1, 0, -1)) if (body.errors[level] < error) return level;
    return 0;
  }

  _is_nearer(first: _Patch, second: _Patch): boolean {
    return first.apparent_distance < second.apparent_distance;
  }
}
