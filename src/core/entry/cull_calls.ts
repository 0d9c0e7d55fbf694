import { _FrameLayout } from '../../data/frame_layout';
import { _CellClips } from '../cull/cell_clips';
import { _CellCull } from '../cull/cell_cull';
import { _CellTree } from '../cull/cell_tree';
import { _Changes } from '../cull/changes';
import { _FarCells } from '../cull/far_cells';
import { _Roster } from '../cull/roster';
import { _Sight } from '../cull/sight';
import { _Stillness } from '../cull/stillness';
import { _Bounds } from '../space/bounds';
import { _Records } from '../space/records';
import { _QueryCalls } from './query_calls';

/** The calls that a renderer makes: for what changed, by binding, and for what cameras and lights need. */
export class _CullCalls extends _QueryCalls {
  _changes: _Changes = new _Changes();
  _sight: _Sight = new _Sight();
  _was_needed: boolean = false;
  _cells: _CellTree = new _CellTree(this.places.current, this.places.previous);
  _cell_clips: _CellClips = new _CellClips(this._cells, this.timeline, this.layer_records, this.roll);
  _far_cells: _FarCells = new _FarCells(this._cells, this._sight, this._cell_clips, this.goals);
  _cell_cull: _CellCull = new _CellCull(this._cells, this._sight, this._far_cells);
  _stillness: _Stillness = new _Stillness(this._cells, this.timeline);
  _had_goals: boolean = false;
  _roster: _Roster = new _Roster(this._cells, this._cell_cull.patches, this._stillness);

  has_changed_records(binding: int): boolean {
    return this._records_of(binding).has_changes();
  }

  get_record_words(binding: int): int {
    return this._records_of(binding).record_words;
  }

  count_binding_words(binding: int): int {
    return this._records_of(binding).count * this._records_of(binding).record_words;
  }

  mark_all_records(binding: int): void {
    this._records_of(binding).mark_range(0, this._records_of(binding).count);
  }

  /** Forgets the changes. Returns the word at which their run starts. Follow it with the next two. */
  take_changes(binding: int): int {
    this._changes.take(this._records_of(binding));
    return this._changes.run_first * this._records_of(binding).record_words;
  }

  read_changed_run(binding: int): PackedByteArray {
    const records: _Records = this._records_of(binding);
    const first: int = this._changes.run_first * records.record_words;
    const end: int = this._changes.run_end * records.record_words;
    if (end - first === records.words.size()) return records.words.to_byte_array();
    return records.words.slice(first, end).to_byte_array();
  }

  /** The changed records outside the run, each after its number. */
  read_scattered_records(): PackedByteArray {
    return this._changes.scattered.to_byte_array();
  }

  /** Forgets the changes. Returns the pages, of 1 << `shift` words, that they are in. */
  take_changed_pages(binding: int, shift: int): PackedInt32Array {
    this._changes.take_pages(this._records_of(binding), shift);
    return this._changes.pages.duplicate();
  }

  /** The last may be short. */
  read_page(binding: int, page: int, shift: int): PackedByteArray {
    const end: int = mini((page + 1) << shift, this.count_binding_words(binding));
    return this._records_of(binding)
      .words.slice(page << shift, end)
      .to_byte_array();
  }

  /**
   * Measures the bounds. False only if nothing of the crowd can show in the views of `frame`, nor its shadow. With an empty
   * `frame`, anything may show. `reach` is how far a clip takes the skin from an unscaled instance's origin, and `margin`
   * is in the world's metres. A crowd that `has_own_box` needs its bounds only to come to rest, which can wait.
   */
  is_crowd_needed(
    frame: PackedFloat32Array,
    transform: Transform3D,
    reach: float,
    margin: float,
    draw_distance: float,
    shadow_distance: float,
    has_own_box: boolean,
  ): boolean {
    const bounds: _Bounds = this.bounds;
    if (this.roll.count === 0) return false;
    if (has_own_box && this._was_needed && bounds.puts_off_scan()) return true;
    bounds.measure();
    this._was_needed = true;
    if (frame.is_empty() || !bounds.is_known()) return true;
    const swings: boolean =
      this.sampler.skeleton.root_joint >= 0 || this.layer_records.has_blends() || this.goals.may_be_active();
    const held_reach: float = this.stage.held.capacity === 0 ? 0.0 : this.stage.held.box.find_farthest();
    const skin: float =
      maxf(reach, held_reach) * this.places.sizes.most * (swings ? _Sight.BLEND_REACH : _Sight.CLIP_REACH);
    this._sight.set_space(transform);
    const radius: float = skin * sqrt(bounds.squared_stretch) * this._sight.stretch + margin;
    this._sight.place(bounds.low_x, bounds.low_y, bounds.low_z, bounds.high_x, bounds.high_y, bounds.high_z, radius);
    this._was_needed = this._sight.is_needed(frame, draw_distance, shadow_distance);
    return this._was_needed;
  }

  /** Has the cells follow the changed transforms. Call it before those are taken. Returns the version of their order. */
  follow_cells(slack: float): int {
    this._cells.follow(slack, this.places.glide.slope > 0.0 && this.places.previous.count > 0);
    return this._cells.order_version;
  }

  /** Call in each frame once the cells have followed, before the changed layers are taken. */
  follow_cell_layers(): void {
    this._cell_clips.follow();
    this._stillness.follow(this.layer_records.own);
  }

  read_cell_order(): PackedByteArray {
    return this._cells.order.to_byte_array();
  }

  /** Around every instance, as the cells have them, in the node's space. */
  get_cell_bounds(reach: float): AABB {
    const nodes: PackedFloat64Array = this._cells.nodes;
    const low: int = _CellTree.NODE_WORDS + _CellTree.LOW;
    const high: int = _CellTree.NODE_WORDS + _CellTree.HIGH;
    const scale: float = sqrt(nodes[_CellTree.NODE_WORDS + _CellTree.SQUARED_SCALE]) * this.places.sizes.most;
    const margin: float = _CellCull.BLEND_REACH * reach * scale;
    return AABB(
      Vector3(nodes[low] - margin, nodes[low + 1] - margin, nodes[low + 2] - margin),
      Vector3(
        nodes[high] - nodes[low] + 2.0 * margin,
        nodes[high + 1] - nodes[low + 1] + 2.0 * margin,
        nodes[high + 2] - nodes[low + 2] + 2.0 * margin,
      ),
    );
  }

  /** Without `splits`, the whole crowd is drawn alike. */
  cull_cells(frame: PackedFloat32Array, transform: Transform3D, reach: float, splits: boolean): void {
    this._cell_cull.run(frame, transform, reach, this.places.sizes.most, splits);
  }

  /** By slot, a bit for each band that the cull's far cells are seen or lit from. Empty if it found none. */
  read_sheet_wishes(): PackedInt32Array {
    return this._far_cells.needs.wishes.duplicate();
  }

  /** Lists the cells that the cull kept. Returns how many of them, from the first on, have poses of their own. */
  list_roster(sharing_distance: float, most_own_cells: int): int {
    this._roster.list_cells(sharing_distance, most_own_cells);
    return this._roster.own_cells;
  }

  /** Call once for each roster. How many of its cells, from the first on, still have the poses of the frame before. */
  count_kept_cells(are_rows_lost: boolean): int {
    // IK follows the instance and its targets, of which the cells know nothing.
    const may_reach: boolean = this._had_goals || this.goals.may_be_active();
    this._had_goals = this.goals.may_be_active();
    return this._stillness.count_kept(this._roster.cells, this._roster.own_cells, are_rows_lost || may_reach);
  }

  read_roster(): PackedByteArray {
    return this._roster.cells.to_byte_array();
  }

  /** Takes how many levels each body has, the errors of all those levels, and which bodies are markers. Returns the instances in each list. */
  fill_roster_lists(
    level_counts: PackedInt32Array,
    errors: PackedFloat32Array,
    markers: PackedByteArray,
  ): PackedInt32Array {
    this._roster.fill_lists(level_counts, errors, markers);
    return this._roster.counts.duplicate();
  }

  read_roster_lists(): PackedByteArray {
    return this._roster.lists.to_byte_array();
  }

  /** Takes one of the bindings that src/render/state_uploads.ts lists, or that of the shapes. */
  _records_of(binding: int): _Records {
    if (binding === _FrameLayout.BINDING_TRANSFORMS) return this.places.current;
    if (binding === _FrameLayout.BINDING_PREVIOUS_TRANSFORMS) return this.places.previous;
    if (binding === _FrameLayout.BINDING_LOOKS) return this.looks.records;
    if (binding === _FrameLayout.BINDING_OVERRULES) return this.looks.dress.overrules.records;
    if (binding === _FrameLayout.BINDING_SHAPES) return this.shapes.records;
    if (binding === _FrameLayout.BINDING_GOALS) return this.goals.records;
    if (binding === _FrameLayout.BINDING_LAYERS) return this.layer_records.own;
    return binding === _FrameLayout.BINDING_MORE_LAYERS ? this.layer_records.more : this.layer_records.tables;
  }
}
