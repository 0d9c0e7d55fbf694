import { _FrameLayout } from '../../data/frame_layout';
import { _ImpostorLayout } from '../../data/impostor_layout';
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
      if (patches.shares_poses(patch, sharing_distance)) continue;
      const distance: float = patches.apparent_distances[patch];
      wanted += patches.end_cells[patch] - patches.first_cells[patch];
      const steps: float = (distance < _Roster.FARTHEST ? distance : _Roster.FARTHEST) * _Roster.STEPS_PER_METRE;
      this._keys.append((int(steps) << _CellTree.ID_BITS) | patch);
    }
    // Sorting is needless, and would change the order from frame to frame, while all that want a pose get one.
    if (wanted > most_own_cells) this._keys.sort();
    this._add_near_cells(most_own_cells);
    for (const far of range(patches.count)) if (patches.shares_poses(far, sharing_distance)) this._add_cells(far);
    this.own_cells = mini(wanted, most_own_cells);
  }

  /**
   * Takes how many levels each body has, the errors of all those levels, and a flag for each body that is a ring or a bar.
   * A body has colour lists, then shadow lists. The far lists come last.
   */
  fill_lists(level_counts: PackedInt32Array, errors: PackedFloat32Array, markers: PackedByteArray): void {
    const patches: _Patches = this._patches;
    this.counts.clear();
    this.lists.clear();
    this.lists.resize(errors.size() * 2 + _ImpostorLayout.FAR_LISTS);
    this._levels.resize(this._patches.count);
    let first: int = 0;
    for (const body of range(level_counts.size())) {
      const levels: int = level_counts[body];
      this._choose_levels(patches.color_errors, errors, first, levels);
      if (markers[body] === 0) this._keep_meshes(patches.color_shapes);
      for (const color_level of range(levels)) this._add_list(this._levels, color_level);
      this._choose_levels(patches.shadow_errors, errors, first, levels);
      this._keep_meshes(patches.shadow_shapes);
      for (const shadow_level of range(levels)) this._add_list(this._levels, shadow_level);
      first += levels;
    }
    for (const shape of range(_ImpostorLayout.FAR_LISTS)) {
      if (shape === _ImpostorLayout.FAR_SHADOWS) this._add_list(patches.shadow_shapes, shape);
      else this._add_list(patches.color_shapes, shape);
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

  _keep_meshes(shapes: PackedInt32Array): void {
    for (const patch of range(this._patches.count)) if (shapes[patch] !== _Patches.AS_MESH) this._levels[patch] = -1;
  }

  /** Lists the patches that have this choice. The last cell may be short of instances, and comes last in any list that has it. */
  _add_list(choices: PackedInt32Array, choice: int): void {
    const patches: _Patches = this._patches;
    this.lists[this.counts.size()] = this.lists.size();
    let count: int = 0;
    for (const patch of range(patches.count)) {
      if (choices[patch] !== choice) continue;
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
