import { _Core } from '../core/core';
import { _Looks } from '../core/space/looks';
import { _FrameLayout } from '../data/frame_layout';
import { GatAttachment } from '../data/gat_attachment';
import { GatCharacter } from '../data/gat_character';
import { GatRig } from '../data/gat_rig';
import { GatSequence } from '../data/gat_sequence';
import { _Layout } from '../data/layout';
import { _Words } from '../data/words';
import { _Cores } from '../native/cores';
import { _BlendSettings } from './blend_settings';
import { _Program } from './graph/program';
import { _Runner } from './graph/runner';
import { _SharedRun } from './graph/shared_run';
import { _IkGoals } from './ik/ik_goals';
import { _Playback } from './playback';
import { _Player } from './player';
import { _RootMotion } from './root_motion';
import { _RootStep } from './root_step';
import { _ShapeValues } from './shape_values';
import { _Ticks } from './ticks';

/** All that there is to a crowd, apart from its node and its drawing. */
export class _CrowdState extends RefCounted {
  instance_removed = gd.signal<[id: int]>();
  graph_started = gd.signal();

  core: _Core = _Cores.create();
  is_native: boolean = _Cores.is_native(this.core);
  ticks: _Ticks = new _Ticks(this.core);
  shapes: _ShapeValues = new _ShapeValues();
  /** Counts the instances that were added, so that a renderer can tell when one must not wait. */
  arrivals: int = 0;
  ik: _IkGoals = new _IkGoals();
  settings: _BlendSettings = new _BlendSettings();
  /** Null while there is no character that can be played. */
  playback!: _Playback;
  character: GatCharacter | null = null;
  sequences: GatSequence[] = [];
  attachments: GatAttachment[] = [];
  /** What each of the looks' switches stands for. Unused places are empty. */
  switch_names: PackedStringArray = PackedStringArray();
  graph: _Program | null = null;
  /** By parameter name: what the graph starts with, and the crowd's own defaults, which win. */
  graph_values: Dictionary = {};
  graph_defaults: Dictionary = {};
  /** Why the graph does not run, or an empty string. */
  graph_problem: string = '';
  // The clock while there is no playback.
  _idle_clock: float = 0.0;
  // The bytes of the last bulk move, and the core's count of moves after it.
  _row_bytes: PackedByteArray = PackedByteArray();
  _row_bytes_at: int = -1;

  constructor() {
    super();
    if (!this.is_native) this.core.run_as_script();
  }

  list_ids(): PackedInt32Array {
    return this.core.list_ids();
  }

  set_transform(id: int, transform: Transform3D): void {
    this.ticks.announce();
    this.core.set_transform(id, transform);
  }

  /** Returns false, and changes nothing, for a bad id, length or number. */
  set_rows(rows: PackedFloat32Array, first_id: int): boolean {
    this.ticks.announce();
    if (this.is_native) return this.core.set_rows(rows, first_id, false);
    const bytes: PackedByteArray = rows.to_byte_array();
    if (!this.core.set_rows(rows, first_id, _Words.are_finite(bytes))) return false;
    this._row_bytes = bytes;
    this._row_bytes_at = this.core.count_moves();
    return true;
  }

  /** All the transforms as bytes, if the fallback has them from a bulk move. That saves it a copy. Else nothing. */
  take_row_bytes(): PackedByteArray {
    const bytes: PackedByteArray = this._row_bytes;
    this._row_bytes = PackedByteArray();
    const is_whole: boolean = bytes.size() === this.core.get_count() * _Layout.MATRIX_WORDS * 4;
    return is_whole && this._row_bytes_at === this.core.count_moves() ? bytes : PackedByteArray();
  }

  /** Where the instance is drawn in this frame. */
  get_drawn_transform(id: int): Transform3D {
    return this.core.get_drawn_transform(id, this.ticks.find_lag());
  }

  get_clock(): float {
    return this.playback === null ? this._idle_clock : this.playback.clock;
  }

  /** Another rig, or one that was baked again, has other clips, so only the graph's state is kept. Returns whether that happened. */
  set_character(new_character: GatCharacter | null): boolean {
    this.character = new_character;
    this.follow_switches();
    const rig: GatRig | null =
      new_character !== null && new_character._find_problem() === '' ? new_character._get_played_rig() : null;
    this.ik.set_character(rig === null ? null : new_character);
    if (this.playback === null ? rig === null : rig !== null && this.playback.refit(rig)) return false;
    const old: _Playback = this.playback;
    this.restart(rig, this.get_clock());
    if (old !== null && old.graph !== null && rig !== null && this.playback.graph !== null) this._carry_graph(old);
    return true;
  }

  _carry_graph(old: _Playback): void {
    const run: _SharedRun = this.playback.graph as _SharedRun;
    run.take_over(run.player, (old.graph as _SharedRun).player, old.clock);
    for (const id of old.store.list_ids()) {
      const earlier: _Player = old.peek(id);
      if (!earlier.is_commanded || earlier.graph_words.is_empty()) continue;
      const player: _Player = new _Player();
      run.take_over(player, earlier, old.clock);
      player.is_mirrored = earlier.is_mirrored && this.playback.table.mirroring !== null;
      this.playback.commit(id, player);
    }
  }

  restart(rig: GatRig | null, clock: float): void {
    this._idle_clock = clock;
    if (this.playback !== null) this.playback.is_retired = true;
    this.playback = (rig === null ? null : new _Playback(rig, this.settings, clock, this.list_ids)) as _Playback;
    if (rig !== null) this.playback.resize(this.core.get_count());
    this.start_graph();
  }

  /** Call after changing `graph`. Every instance starts over on it, if it can run. */
  start_graph(): void {
    let run: _SharedRun | null = null;
    this.graph_problem = this.graph === null ? '' : this.graph.plan.problem;
    if (this.graph !== null && this.graph_problem === '' && this.playback !== null) {
      const runner: _Runner = new _Runner(this.graph, this.playback.table, this.settings);
      const values: Dictionary = this.graph_values.merged(this.graph_defaults, true);
      this.graph_problem = runner.problem;
      if (runner.problem === '') run = new _SharedRun(runner, values, this.playback.clock);
    }
    if (this.playback !== null) this.playback.set_graph(run);
    if (this.graph !== null) this.graph_started.emit();
  }

  list_graph_warnings(): PackedStringArray {
    return this.graph === null ? PackedStringArray() : this.graph.plan.warnings;
  }

  list_clip_names(): PackedStringArray {
    return this.playback === null ? PackedStringArray() : this.playback.table.rig._list_playable_names();
  }

  list_joint_names(): PackedStringArray {
    return this.playback === null ? PackedStringArray() : this.playback.table.rig.get_joint_names();
  }

  /** Tells sequences and attachments what to list in their drop-downs. They do not know their crowd. */
  offer_names(): void {
    for (const sequence of this.sequences) if (sequence !== null) sequence._offered_clips = this.list_clip_names();
    for (const attachment of this.attachments)
      if (attachment !== null) attachment._offered_joints = this.list_joint_names();
  }

  /** Call when the character's meshes or the attachments change. */
  follow_switches(): void {
    const names: PackedStringArray = this.character === null ? PackedStringArray() : this.character.get_mesh_names();
    names.resize(_Looks.FIRST_ATTACHMENT);
    for (const attachment of this.attachments.slice(0, _FrameLayout.SWITCHES_PER_WORD)) {
      names.append(attachment === null ? '' : String(attachment.name));
    }
    const old_names: PackedStringArray = this.switch_names;
    this.switch_names = names;
    this.move_switches(old_names);
  }

  /** Keeps each instance's switches with their names, when they were set for other meshes or attachments. */
  move_switches(old_names: PackedStringArray): void {
    if (old_names === this.switch_names) return;
    const targets: PackedInt32Array = PackedInt32Array();
    for (const name of old_names) targets.append(this.switch_names.find(name));
    this.core.move_switches(targets);
  }

  /** True for a switch whose mesh is shown until it is switched. */
  is_shown_by_default(index: int): boolean {
    return index < _Looks.FIRST_ATTACHMENT || this.attachments[index - _Looks.FIRST_ATTACHMENT].visible_by_default;
  }

  set_speed_scale(scale: float): void {
    this.settings.speed_scale = scale;
    if (scale * this.settings.direction >= 0.0) return;
    this.settings.direction = -this.settings.direction;
    if (this.playback !== null) this.playback.turn_round();
  }

  set_event_weight_threshold(weight: float): void {
    if (weight === this.settings.event_weight_threshold) return;
    this.settings.event_weight_threshold = weight;
    if (this.playback !== null) this.playback.wake_graphs();
  }

  set_count(count: int): void {
    this.core.set_count(count);
    this.shapes.resize(count);
    this.ik.resize(count);
    if (this.playback !== null) this.playback.resize(count);
  }

  /** Returns the id: the last one removed if there is one, else a new one. */
  add_instance(transform: Transform3D): int {
    let id: int = this.core.reuse_id();
    if (id < 0) {
      id = this.core.get_count();
      this.set_count(id + 1);
    } else if (this.playback !== null) this.playback.welcome(id);
    this.set_transform(id, transform);
    this.core.teleport(id, 1);
    this.arrivals += 1;
    return id;
  }

  remove_instance(id: int): void {
    this.core.remove_instance(id);
    this.shapes.forget(id);
    this.ik.forget(id);
    if (this.playback !== null) this.playback.remove(id);
    this.instance_removed.emit(id);
  }

  /** A step in which nothing moved. */
  stand_still(): void {
    if (this.playback !== null && this.playback.root_motion !== null)
      this.playback.root_motion.begin_step(this.playback.clock);
  }

  /** `report` is called whenever there are notices, and may change anything, the playback itself included. */
  advance(seconds: float, report: Callable): void {
    const playback: _Playback = this.playback;
    if (playback === null) {
      this._idle_clock += seconds;
      return;
    }
    playback.advance_to(playback.clock + seconds, report);
    const root: _RootMotion | null = playback.root_motion;
    if (root === null || playback !== this.playback) return;
    for (const id of root.movers.keys()) {
      this.apply_motion(id);
      root.retire(id, playback.peek(id), playback.clock);
    }
  }

  /** Moves an instance by its root motion up to the clock. Handlers need that in the middle of a step. */
  apply_motion(id: int): void {
    const root: _RootMotion | null = this.playback === null ? null : this.playback.root_motion;
    if (root === null || !root.movers.has(id)) return;
    const step: _RootStep = root.gather(id, this.playback.peek(id), this.playback.clock);
    if (step.has_way_left()) this.set_transform(id, root.move(this.core.get_transform(id), step));
  }
}
