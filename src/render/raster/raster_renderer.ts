import { _FrameLayout } from '../../data/frame_layout';
import { _Words } from '../../data/words';
import { _Body } from '../body';
import { _FrameBuffer } from '../frame_buffer';
import { _Renderer } from '../renderer';
import { _RigBuffer } from '../rig_buffer';
import { _ShaderInjector } from '../shader_injector';
import { _SharedRows } from '../shared_rows';
import { _Views } from '../views';
import { _RasterPasses } from './raster_passes';
import { _RasterPlan } from './raster_plan';
import { _RasterRig } from './raster_rig';
import { _Roster } from './roster';
import { _StateTexture } from './state_texture';

/** The back end of Compatibility, which has no compute: the core culls by cell, and viewports pose. */
export class _RasterRenderer extends _Renderer {
  plan: _RasterPlan | null = null;
  roster: _Roster | null = null;
  passes!: _RasterPasses;
  _words: _StateTexture = new _StateTexture();
  // By binding: the roster and the lists, as they were last sent. Likewise the plan, and the version of the cells' order.
  _sent: Dictionary<int, PackedByteArray> = {};
  _sent_plan: _RasterPlan | null = null;
  _sent_order: int = -1;
  // How many levels each body has.
  _level_counts: PackedInt32Array = PackedInt32Array();
  _markers: PackedByteArray = PackedByteArray();
  // By list, in a MultiMesh's instances.
  _rooms: PackedInt32Array = PackedInt32Array();
  _has_shared_poses: boolean = false;
  _has_refused_writer: boolean = false;

  _create_rig(): _RigBuffer {
    return new _RasterRig();
  }

  _name_back_end(): string {
    return _ShaderInjector.RASTER;
  }

  _open(): Dictionary {
    for (const body of this._outfit.bodies) {
      this._markers.append(int(body.is_marker));
      this._level_counts.append(body.errors.size());
    }
    this.passes = new _RasterPasses(
      this._surroundings.get_deep_viewport(this._node.get_tree().root),
      this._texels,
      this._outfit.uses,
    );
    const textures: Dictionary = {};
    textures.set('gat_joints', this.passes.joint_target.get_texture());
    return textures;
  }

  _close(): void {
    this.passes.release();
  }

  _find_bounds(): AABB {
    return this._core.get_cell_bounds(this._traits.reach);
  }

  _forget_demand(): boolean {
    return this.plan !== null && this.plan.forget_demand();
  }

  _run_frame(frame: _FrameBuffer, views: _Views, transform: Transform3D): Transform3D {
    this._refuse_writer();
    const plan: _RasterPlan = this.plan as _RasterPlan;
    this.info.uploaded_bytes = 0;
    this._make_room(plan);
    if (this.passes.follow_dress(this._dress.uses))
      this.passes.follow_words(this._words, (this.info.rig as _RasterRig).words);
    this._send_state(plan);
    this._core.cull_cells(frame.words, transform, this._traits.reach, views.has_camera);
    this.impostors.want(this._core.read_sheet_wishes());
    const roster: _Roster = new _Roster(
      this._core,
      this._find_sharing_distance(frame),
      plan.most_own_cells,
      this._level_counts,
      this._outfit.list_errors(),
      this._markers,
    );
    this.roster = roster;
    let are_rows_lost: boolean = this._are_poses_outdated(frame) || this.passes.joint_target.was_skipped();
    if (plan.make_room(roster.list_words, roster.own_cells, roster.cell_count)) {
      are_rows_lost = true;
      this.passes.fit(plan);
      this._rooms.clear();
    }
    this._send_if_changed(_FrameLayout.BINDING_JOBS, roster.cells);
    this._send_if_changed(_FrameLayout.BINDING_ITEMS, roster.lists);
    this._fit_lists(roster.counts);

    if (are_rows_lost) this._has_shared_poses = false;
    const poses_shared: boolean = roster.cell_count > roster.own_cells && !this._has_shared_poses;
    this._has_shared_poses = this._has_shared_poses || poses_shared;
    const kept: int = this._core.count_kept_cells(are_rows_lost || poses_shared) * _FrameLayout.CELL_SIZE;
    const held: Vector2i = roster.cell_count > 0 ? this._take_held_rows(plan, poses_shared) : Vector2i.ZERO;
    if (roster.cell_count > 0)
      this.passes.run(plan, roster, frame.words, poses_shared ? 0 : plan.shared_rows + kept, held);
    const own: int = mini(roster.own_cells * _FrameLayout.CELL_SIZE, this._state.playback.count);
    this._report(roster, (poses_shared ? plan.shared_rows : held.y - held.x) + maxi(0, own - kept));
    return transform;
  }

  /** The first and the end of the held poses' rows that must be drawn by themselves. They are the first shared ones. */
  _take_held_rows(plan: _RasterPlan, poses_shared: boolean): Vector2i {
    if (plan.held_places === 0 || plan.shared_rows === 0) return Vector2i.ZERO;
    const ends: PackedInt32Array = this._core.take_changed_held_places();
    return poses_shared || !this._has_shared_poses ? Vector2i.ZERO : Vector2i(ends[0], ends[1]);
  }

  _report(roster: _Roster, poses: int): void {
    const counts: PackedInt32Array = PackedInt32Array();
    counts.resize(_FrameLayout.COUNTER_LISTS);
    counts[_FrameLayout.COUNTER_POSES] = poses;
    counts.append_array(roster.counts);
    this.info.report(counts, roster.counts);
    let bytes: int = this._words.count_bytes() + this.passes.count_bytes();
    for (const room of this._rooms) bytes += room * _FrameLayout.DRAWN_BYTES;
    this.info.video_memory = bytes;
  }

  _refuse_writer(): void {
    const has_writer: boolean = this._settings.transform_writer.is_valid();
    if (has_writer && !this._has_refused_writer) {
      const way_out: string = 'Use set_instance_transforms(), or the Forward+ or Mobile renderer.';
      push_error(
        `Cannot call the transform_writer of "${this._node.name}": this renderer has no compute shaders. ${way_out}`,
      );
    }
    this._has_refused_writer = has_writer;
  }

  _plan_frame(_views: _Views): string {
    const count: int = this._state.playback.count;
    const most_own: int = _RasterPlan.count_own_cells(this._program) * _FrameLayout.CELL_SIZE;
    const shares: boolean = count > mini(_SharedRows.FEW, most_own);
    const lacks_held_rows: boolean =
      shares && this.plan !== null && this.plan.held_places !== this._state.playback.table.held_places;
    if (
      this.plan === null ||
      shares !== (this.plan.shared_rows !== 0) ||
      this.plan.dress !== this._dress ||
      lacks_held_rows
    )
      this.plan = new _RasterPlan(this._state.playback.table, this._program, this._texels, shares, this._dress);
    const cells: int = this._count_cells();
    return this.plan.limit(cells, this._count_most_list_words(cells), this._surroundings.limits);
  }

  _count_cells(): int {
    return ceili(float(this._state.playback.count) / _FrameLayout.CELL_SIZE);
  }

  /** A cell is in one colour list and one shadow list of each body at most. */
  _count_most_list_words(cells: int): int {
    return this._outfit.list_shadows.size() + 2 * this._outfit.bodies.size() * cells;
  }

  /** A cell shares as a whole, so while any instance is blending, none shares before the far distance. */
  _find_sharing_distance(frame: _FrameBuffer): float {
    if ((this.plan as _RasterPlan).shared_rows === 0) return INF;
    const distance: float = frame.words[_FrameLayout.FRAME_SHARING_DISTANCE];
    return this._uploads.has_blends() ? maxf(distance, frame.words[_FrameLayout.FRAME_ANIMATION_FAR]) : distance;
  }

  _make_room(plan: _RasterPlan): void {
    const words: _StateTexture = this._words;
    const cells: int = this._count_cells();
    for (const binding of this._uploads.bindings) words.reserve(binding, this._uploads.count_words(binding));
    words.reserve(_FrameLayout.BINDING_PLAN, plan.words.size());
    words.reserve(_FrameLayout.BINDING_GRID, cells * _FrameLayout.CELL_SIZE);
    // Enough for any view, or turning the camera would upload the whole crowd again.
    words.reserve(_FrameLayout.BINDING_JOBS, cells);
    words.reserve(_FrameLayout.BINDING_ITEMS, this._count_most_list_words(cells));
    if (!words.is_too_small) return;
    words.allocate();
    this.passes.follow_words(words, (this.info.rig as _RasterRig).words);
    this._upload_all();
    this._sent.clear();
    this._sent_plan = null;
    this._sent_order = -1;
  }

  /** The cells hold what the GPU has, which with an upload interval may be behind the crowd. */
  _send_state(plan: _RasterPlan): void {
    const holds_transforms: boolean = this._holds_transforms();
    const order: int = holds_transforms ? this._sent_order : this._core.follow_cells(this._size);
    this._core.follow_cell_layers();
    if (order !== this._sent_order) this._send(_FrameLayout.BINDING_GRID, this._core.read_cell_order());
    if (plan !== this._sent_plan) this._send(_FrameLayout.BINDING_PLAN, plan.words.to_byte_array());
    this._sent_order = order;
    this._sent_plan = plan;
    const shift: int = this._words.page_shift;
    // A page at a time, so that all pass through the same memory while it is in the cache.
    for (const binding of this._uploads.list_changed(holds_transforms)) {
      for (const page of this._core.take_changed_pages(binding, shift))
        this.info.uploaded_bytes += this._words.write_page(binding, page, this._core.read_page(binding, page, shift));
    }
  }

  _send_if_changed(binding: int, bytes: PackedByteArray): void {
    if (bytes === this._sent.get(binding, PackedByteArray())) return;
    this._sent.set(binding, bytes);
    this._send(binding, bytes);
  }

  _send(binding: int, bytes: PackedByteArray): void {
    this.info.uploaded_bytes += this._words.write(binding, bytes);
  }

  _fit_lists(counts: PackedInt32Array): void {
    const before: PackedInt32Array = this._rooms.duplicate();
    this._rooms.resize(counts.size());
    const drawn: PackedInt32Array = counts.slice(0, this._outfit.first_far_list);
    // One instance of a far list draws a cell.
    for (const far of range(drawn.size(), counts.size()))
      drawn.append(ceili(float(counts[far]) / _FrameLayout.CELL_SIZE));
    for (const list of range(drawn.size())) {
      const is_needed: boolean = list < this._outfit.first_far_list || drawn[list] > 0;
      if (is_needed) this._rooms[list] = maxi(this._rooms[list], nearest_po2(maxi(1, drawn[list])));
    }
    if (before !== this._rooms)
      this._lists.fit(this._list_meshes(), this._outfit, this._rooms, this._allocate_list, this._node);
    for (const list of range(drawn.size()))
      if (this._rooms[list] > 0)
        RenderingServer.multimesh_set_visible_instances(this._lists.multimeshes[list], drawn[list]);
  }

  /** Every instance of a list is the same, and white: this renderer reads a colour wherever there is custom data. */
  _allocate_list(multimesh: RID, list: int, room: int): void {
    const body: _Body = this._outfit.list_bodies[list];
    const attachment: int = body.bit === 0 ? -1 : roundi(log(body.bit) / log(2.0));
    const instance: PackedFloat32Array = _Words.rows_of(Transform3D.IDENTITY);
    instance.append_array([1.0, 1.0, 1.0, 1.0, list, attachment, float(body.shown_when !== 0), 0.0]);
    const size: int = room * instance.size();
    while (instance.size() < size) instance.append_array(instance.duplicate());
    RenderingServer.multimesh_allocate_data(multimesh, room, RenderingServer.MULTIMESH_TRANSFORM_3D, true, true);
    // With a box of its own, the engine does not go through the buffer to find one.
    RenderingServer.multimesh_set_custom_aabb(multimesh, AABB(Vector3.ZERO, Vector3.ONE));
    RenderingServer.multimesh_set_buffer(multimesh, instance.slice(0, size));
  }
}
