import { _FrameLayout } from '../../data/frame_layout';
import { _CellTree } from './cell_tree';
import { _Patches } from './patches';
import { _Stillness } from './stillness';

/** The cells that a frame needs, those with poses of their own first, and which of them each list draws. */
export class _Roster extends RefCounted {
  cells: PackedInt32Array = PackedInt32Array();
  own_cells: int = 0;
  /** Where each list starts, and then for each list the places of its cells in `cells`. */
  lists: PackedInt32Array = PackedInt32Array();
  /** By list, in instances. */
  counts: PackedInt32Array = PackedInt32Array();
  _tree: _CellTree;
  _patches: _Patches;
  _stillness: _Stillness;
  // By patch: where its first cell is in `cells`, and its level for the body at hand, or -1.
  _places: PackedInt32Array = PackedInt32Array();
  _levels: PackedInt32Array = PackedInt32Array();
  _keys: PackedInt64Array = PackedInt64Array();
  _moving: PackedInt32Array = PackedInt32Array();
  // 0, 1, 2 and so on: a script copies a run of these much faster than it counts.
  _numbers: PackedInt32Array = PackedInt32Array();

  constructor(tree: _CellTree, patches: _Patches, stillness: _Stillness) {
    super();
    this._tree = tree;
    this._patches = patches;
    this._stillness = stillness;
  }

  /** Past `most_own_cells`, the farthest share poses however near they are. */
  list_cells(sharing_distance: float, most_own_cells: int): void {
    const patches: _Patches = this._patches;
    for (const number of range(this._numbers.size(), this._tree.cell_count)) this._numbers.append(number);
    this._places.resize(patches.count);
    this.cells.clear();
    this._keys.clear();
    let wanted: int = 0;
    for (const patch of range(patches.count)) {
      const distance: float = patches.apparent_distances[patch];
      if (distance > sharing_distance) continue;
      wanted += patches.end_cells[patch] - patches.first_cells[patch];
      const steps: float = (distance < _Roster.FARTHEST ? distance : _Roster.FARTHEST) * _Roster.STEPS_PER_METRE;
      this._keys.append((int(steps) << _CellTree.ID_BITS) | patch);
    }
    // Sorting is needless, and would change the order from frame to frame, while all that want a pose get one.
    if (wanted > most_own_cells) this._keys.sort();
    this._add_near_cells(most_own_cells);
    for (const far of range(patches.count))
      if (patches.apparent_distances[far] > sharing_distance) this._add_cells(far);
    this.own_cells = mini(wanted, most_own_cells);
  }

  /** Takes how many levels each body has, and the errors of all those levels. A body has colour lists, then shadow lists. */
  fill_lists(level_counts: PackedInt32Array, errors: PackedFloat32Array): void {
    this.counts.clear();
    this.lists.clear();
    this.lists.resize(errors.size() * 2);
    this._levels.resize(this._patches.count);
    let first: int = 0;
    for (const levels of level_counts) {
      this._choose_levels(this._patches.color_errors, errors, first, levels);
      for (const color_level of range(levels)) this._add_list(color_level);
      this._choose_levels(this._patches.shadow_errors, errors, first, levels);
      for (const shadow_level of range(levels)) this._add_list(shadow_level);
      first += levels;
    }
  }

  /** Still patches come first, so that their rows stay where they were drawn. */
  _add_near_cells(most_own_cells: int): void {
    const patches: _Patches = this._patches;
    let count: int = 0;
    this._moving.clear();
    for (const key of this._keys) {
      const patch: int = key & _CellTree.ID_MASK;
      count += patches.end_cells[patch] - patches.first_cells[patch];
      if (count <= most_own_cells && this._stillness.are_still(patches.first_cells[patch], patches.end_cells[patch]))
        this._add_cells(patch);
      else this._moving.append(patch);
    }
    for (const patch of this._moving) this._add_cells(patch);
  }

  _add_cells(patch: int): void {
    this._places[patch] = this.cells.size();
    this.cells.append_array(this._numbers.slice(this._patches.first_cells[patch], this._patches.end_cells[patch]));
  }

  _choose_levels(allowed: PackedFloat64Array, errors: PackedFloat32Array, first: int, levels: int): void {
    for (const patch of range(this._patches.count)) {
      const error: float = allowed[patch];
      let level: int = error === _Patches.UNWANTED ? -1 : levels - 1;
      while (level > 0 && errors[first + level] >= error) level -= 1;
      this._levels[patch] = level;
    }
  }

  /** The last cell may be short of instances, and comes last in any list that has it. */
  _add_list(level: int): void {
    const patches: _Patches = this._patches;
    const levels: PackedInt32Array = this._levels;
    this.lists[this.counts.size()] = this.lists.size();
    let count: int = 0;
    for (const patch of range(patches.count)) {
      if (levels[patch] !== level) continue;
      const first: int = patches.first_cells[patch];
      const end: int = patches.end_cells[patch];
      this.lists.append_array(this._numbers.slice(this._places[patch], this._places[patch] + end - first));
      count += mini(end * _FrameLayout.CELL_SIZE, this._tree.count) - first * _FrameLayout.CELL_SIZE;
    }
    this.counts.append(count);
  }
}

export namespace _Roster {
  // Distances are sorted as integers, which must leave room for a patch's number.
  export const STEPS_PER_METRE: float = 256.0;
  export const FARTHEST: float = 1000000000.0;
}
