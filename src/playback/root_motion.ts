import { _ClipCursor } from '../data/clip_cursor';
import { _FrameLayout } from '../data/frame_layout';
import { GatClip } from '../data/gat_clip';
import { _Layout } from '../data/layout';
import { _Words } from '../data/words';
import { _ClipTable } from './clip_table';
import { _Layer } from './layer';
import { _LayerWeights } from './layer_weights';
import { _Player } from './player';
import { _RootPath } from './root_path';
import { _RootStep } from './root_step';

/** AnimationMixer's root motion. A step is worked out only for an instance that is asked about, edited or moved. */
export class _RootMotion extends RefCounted {
  joint: int;
  /** Where the joint stays: its local pose, and its transform in the character's space. */
  pose: PackedFloat32Array = PackedFloat32Array();
  transform: Transform3D = Transform3D.IDENTITY;
  applies: boolean;
  /** The instances whose clips move the root, kept only while it is applied. */
  movers: Dictionary<int, boolean> = {};
  _table: _ClipTable;
  _paths: _RootPath[] = [];
  _steps: Dictionary<int, _RootStep> = {};
  _step_start: float;
  // The joint's transform without its own scale, which does not stretch its steps.
  _frame: Transform3D = Transform3D.IDENTITY;

  constructor(table: _ClipTable, root_joint: int, is_applied: boolean, clock: float) {
    super();
    this._table = table;
    this.joint = root_joint;
    this.applies = is_applied;
    this._step_start = clock;
    this._paths.resize(table.clips.size());
    this.locate_joint();
  }

  /** Call again when the rig has other proportions. */
  locate_joint(): void {
    const table: _ClipTable = this._table;
    this.transform = Transform3D.IDENTITY;
    const still: GatClip = table.clips[_FrameLayout.SLOT_STILL];
    const cursor: _ClipCursor = new _ClipCursor(still._data, 0.0, _FrameLayout.INTERPOLATION_LINEAR);
    let link: int = this.joint;
    while (link >= 0) {
      cursor.sample(link, table.rig._rest_poses);
      if (link === this.joint) this.pose = _Words.pose_of(cursor.position, cursor.rotation, cursor.scale);
      const local: Transform3D = _Words.compose(cursor.position, cursor.rotation, cursor.scale);
      this.transform = gd.ops.mul(gd.ops.mul(_Words.transform_at(table.rig._offsets, link), local), this.transform);
      link = table.rig._parents[link];
    }
    this._frame = this.transform.scaled_local(_Words.vector_at(this.pose, _Layout.POSE_SCALE).inverse());
  }

  set_applied(is_applied: boolean): void {
    this.applies = is_applied;
    if (!is_applied) this.movers.clear();
  }

  must_apply(slot: int): boolean {
    return this.applies && this._path_of(slot).moves;
  }

  begin_step(clock: float): void {
    this._steps.clear();
    this._step_start = clock;
  }

  note(id: int, player: _Player): void {
    if (!this.applies) return;
    for (const layer of player.list_layers()) if (this._path_of(layer.slot).moves) this.movers.set(id, true);
  }

  /** Stops moving an instance that has nothing left to move it. */
  retire(id: int, player: _Player, clock: float): void {
    if (player.paused_at === INF) {
      for (const layer of player.list_layers()) {
        if (this._path_of(layer.slot).moves && layer.find_end() > clock && !layer.has_faded_out(clock)) return;
      }
    }
    this.movers.erase(id);
  }

  forget(id: int): void {
    this._steps.erase(id);
    this.movers.erase(id);
  }

  /** Adds the motion up to `clock` to the instance's step. It must be called before the player changes. */
  gather(id: int, player: _Player, clock: float): _RootStep {
    if (!this._steps.has(id)) {
      const started: _RootStep = new _RootStep();
      started.time = this._step_start;
      this._steps.set(id, started);
    }
    const step: _RootStep = this._steps.get(id) as _RootStep;
    const first: float = player.time_at(step.time);
    const last: float = player.time_at(clock);
    step.time = clock;
    if (last > first) this._add_motion(step, player, first, last);
    return step;
  }

  /** Where an instance must go for its root to end up where the clip would have taken it. */
  move(placement: Transform3D, step: _RootStep): Transform3D {
    const turns: boolean = step.turn_left !== Quaternion.IDENTITY;
    const change: Transform3D = step.take_left();
    // Rounding would wear the basis out of shape over many steps.
    if (!turns) return placement.translated_local(gd.ops.mul(this._frame.basis, change.origin));
    return gd.ops.mul(placement, gd.ops.mul(gd.ops.mul(this._frame, change), this._frame.affine_inverse()));
  }

  _add_motion(step: _RootStep, player: _Player, first: float, last: float): void {
    const layers: _Layer[] = this._table.list_shown(player, (first + last) / 2.0);
    const weights: PackedFloat64Array =
      layers.size() > 1 ? _LayerWeights.list(this._table, layers, this.joint) : PackedFloat64Array([1.0]);
    let way: Vector3 = Vector3.ZERO;
    let local_offset: Vector3 = Vector3.ZERO;
    let turn: Quaternion = Quaternion.IDENTITY;
    for (const index of range(layers.size())) {
      const layer: _Layer = layers[index];
      const path: _RootPath = this._path_of(layer.slot);
      if (!path.moves) continue;
      path.travel(layer, layer.phase_at(first), layer.phase_at(last));
      step.offset = gd.ops.add(step.offset, gd.ops.mul(path.offset, weights[index]));
      way = gd.ops.add(way, gd.ops.mul(path.local_offset, weights[index]));
      const reported: Vector3 = path.has_rotation_track ? path.local_offset : path.offset;
      local_offset = gd.ops.add(local_offset, gd.ops.mul(reported, weights[index]));
      if (path.turn !== Quaternion.IDENTITY)
        turn = gd.ops.mul(turn, Quaternion.IDENTITY.slerp(path.turn, weights[index])).normalized();
    }
    step.add(way, local_offset, turn);
  }

  _path_of(slot: int): _RootPath {
    if (this._paths[slot] === null)
      this._paths[slot] = new _RootPath(this._table.clips[slot], this.joint, this._table.rig._rest_poses);
    return this._paths[slot];
  }
}
