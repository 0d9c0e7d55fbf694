import { _FrameLayout } from '../../data/frame_layout';
import { _Words } from '../../data/words';
import { _Records } from '../../playback/records';
import { _Body } from '../body';
import { _FrameBuffer } from '../frame_buffer';
import { _Renderer } from '../renderer';
import { _RigBuffer } from '../rig_buffer';
import { _ShaderInjector } from '../shader_injector';
import { _SharedRows } from '../shared_rows';
import { _Upload } from '../upload';
import { _Views } from '../views';
import { _CellCull } from './cell_cull';
import { _CellTree } from './cell_tree';
import { _RasterPasses } from './raster_passes';
import { _RasterPlan } from './raster_plan';
import { _RasterRig } from './raster_rig';
import { _Roster } from './roster';
import { _WordTexture } from './word_texture';

/** The back end of Compatibility, which has no compute: scripts cull by cell, and viewports pose. */
export class _RasterRenderer extends _Renderer {
  plan: _RasterPlan | null = null;
  roster: _Roster | null = null;
  tree: _CellTree = new _CellTree();
  passes!: _RasterPasses;
  _cull!: _CellCull;
  _words: _WordTexture = new _WordTexture();
  // By binding: the plan, the order, the roster and the lists, as they were last sent.
  _sent: Dictionary<int, PackedInt32Array> = {};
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
    this._cull = new _CellCull(this.tree, this._traits.reach);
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
    return this._cull.find_bounds();
  }

  _follow_reach(): void {
    this._cull = new _CellCull(this.tree, this._traits.reach);
  }

  _run_frame(frame: _FrameBuffer, views: _Views, transform: Transform3D): Transform3D {
    this._refuse_writer();
    const uploads: _Upload[] = this._uploads.collect(this._holds_transforms());
    this._follow_moves(uploads);
    const plan: _RasterPlan = this.plan as _RasterPlan;
    this._cull.run(frame.words, transform, views.has_camera);
    const roster: _Roster = new _Roster(this._cull.patches, this._find_sharing_distance(frame), plan.most_own_cells);
    roster.fill_lists(this._outfit, frame.words[_FrameLayout.FRAME_SHADOW_COARSENESS], this.tree.count);
    this.roster = roster;
    if (this._are_poses_outdated(frame)) this._has_shared_poses = false;
    if (plan.make_room(roster.count_list_words(), roster.own_cells, roster.cells.size())) {
      this._has_shared_poses = false;
      this.passes.fit(plan);
      this._rooms.clear();
    }
    this._send(uploads, [plan.words, this.tree.order, roster.cells, roster.encode_lists(plan.first_roster_block)]);
    this._fit_lists(roster.counts);

    const poses_shared: boolean = roster.cells.size() > roster.own_cells && !this._has_shared_poses;
    this._has_shared_poses = this._has_shared_poses || poses_shared;
    if (!roster.cells.is_empty()) this.passes.run(plan, roster, frame.words, poses_shared ? 0 : plan.shared_rows);
    this._report(roster, poses_shared ? plan.shared_rows : 0);
    return transform;
  }

  _report(roster: _Roster, shared_poses: int): void {
    const counts: PackedInt32Array = PackedInt32Array();
    counts.resize(_FrameLayout.COUNTER_LISTS);
    counts[_FrameLayout.COUNTER_POSES] =
      shared_poses + mini(roster.own_cells * _FrameLayout.CELL_SIZE, this.tree.count);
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

  /** The tree holds what the GPU has, which with an upload interval may be behind the crowd. */
  _follow_moves(uploads: _Upload[]): void {
    const count: int = this._state.core.get_count();
    let has_moved: boolean = this.tree.append_up_to(count);
    for (const upload of uploads) {
      if (upload.binding !== _FrameLayout.BINDING_TRANSFORMS || count !== this.tree.count) continue;
      const moved: Vector2i = upload.find_instances();
      if (moved.y - moved.x === count) this.tree.clear();
      this._include(moved.x, moved.y);
      has_moved = true;
    }
    if (count === this.tree.count && !(has_moved && this.tree.is_loose(this._size))) return;
    this.tree.arrange(this._state.core.read_rows(count));
    this._include(0, count);
    this.tree.note_sorted();
  }

  _include(first: int, end: int): void {
    this.tree.include(this._state.core.read_rows(this.tree.count), first, end);
    if (!this._state.core.has_previous()) return;
    this.tree.include(
      this._state.core.read_records(_FrameLayout.BINDING_PREVIOUS_TRANSFORMS, 0, this.tree.count),
      first,
      end,
    );
  }

  _plan_frame(_views: _Views): string {
    const count: int = this._state.playback.count;
    const most_own: int = _RasterPlan.count_own_cells(this._program) * _FrameLayout.CELL_SIZE;
    const shares: boolean = count > mini(_SharedRows.FEW, most_own);
    if (this.plan === null || shares !== (this.plan.shared_rows !== 0))
      this.plan = new _RasterPlan(this._state.playback.table, this._program, this._texels, shares);
    const cells: int = ceili(float(count) / _FrameLayout.CELL_SIZE);
    return this.plan.limit(cells, this._count_most_list_words(cells), this._surroundings.limits);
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

  /** `tables` are for the bindings of TABLES. */
  _send(state: _Upload[], tables: PackedInt32Array[]): void {
    let uploads: _Upload[] = this._add_changed(state, tables);
    if (!this._words.has_room(uploads)) {
      if (this._state.core.has_unsent(_FrameLayout.BINDING_TRANSFORMS)) this._include(0, this.tree.count);
      // Enough for any view, or turning the camera would upload the whole crowd again.
      this._words.reserve(_FrameLayout.BINDING_JOBS, this.tree.cell_count);
      this._words.reserve(_FrameLayout.BINDING_ITEMS, this._count_most_list_words(this.tree.cell_count));
      this._sent.clear();
      this._uploads.mark_all();
      this._uploads.forget_tables();
      uploads = this._uploads.collect(false);
      this._words.allocate(this._add_changed(uploads, tables));
      this.passes.follow_words(this._words, (this.info.rig as _RasterRig).words);
    }
    this._words.write(uploads);
    this._count_bytes(uploads);
  }

  _add_changed(uploads: _Upload[], tables: PackedInt32Array[]): _Upload[] {
    for (const index of range(tables.size())) {
      const binding: int = _RasterRenderer.TABLES[index];
      if (tables[index] === this._sent.get(binding, PackedInt32Array())) continue;
      this._sent.set(binding, tables[index].duplicate());
      uploads.append(new _Upload(binding, 0, tables[index].to_byte_array()));
    }
    return uploads;
  }

  _fit_lists(counts: PackedInt32Array): void {
    const before: PackedInt32Array = this._rooms.duplicate();
    this._rooms.resize(counts.size());
    for (const list of range(counts.size()))
      this._rooms[list] = maxi(this._rooms[list], nearest_po2(maxi(1, counts[list])));
    if (before !== this._rooms)
      this._lists.fit(this._meshes.meshes, this._outfit, this._rooms, this._allocate_list, this._node);
    for (const list of range(counts.size()))
      RenderingServer.multimesh_set_visible_instances(this._lists.multimeshes[list], counts[list]);
  }

  /** Every instance of a list is the same, and white: this renderer reads a colour wherever there is custom data. */
  _allocate_list(multimesh: RID, list: int, room: int): void {
    const body: _Body = this._outfit.list_bodies[list];
    const attachment: int = body.bit === 0 ? -1 : roundi(log(body.bit) / log(2.0));
    const instance: PackedFloat32Array = _Words.rows_of(Transform3D.IDENTITY);
    instance.append_array([1.0, 1.0, 1.0, 1.0, list, attachment, float(body.shown_when !== 0), 0.0]);
    const instances: _Records = new _Records(instance);
    instances.resize(room);
    RenderingServer.multimesh_allocate_data(multimesh, room, RenderingServer.MULTIMESH_TRANSFORM_3D, true, true);
    // With a box of its own, the engine does not go through the buffer to find one.
    RenderingServer.multimesh_set_custom_aabb(multimesh, AABB(Vector3.ZERO, Vector3.ONE));
    RenderingServer.multimesh_set_buffer(multimesh, instances.words);
  }
}

export namespace _RasterRenderer {
  export const TABLES: int[] = [
    _FrameLayout.BINDING_PLAN,
    _FrameLayout.BINDING_GRID,
    _FrameLayout.BINDING_JOBS,
    _FrameLayout.BINDING_ITEMS,
  ];
}
