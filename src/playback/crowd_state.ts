import { _Core } from '../core/core';
import { _FrameLayout } from '../data/frame_layout';
import { GatAttachment } from '../data/gat_attachment';
import { GatCharacter } from '../data/gat_character';
import { GatRig } from '../data/gat_rig';
import { GatSequence } from '../data/gat_sequence';
import { _BlendSettings } from './blend_settings';
import { _Program } from './graph/program';
import { _Runner } from './graph/runner';
import { _SharedRun } from './graph/shared_run';
import { _IkGoals } from './ik/ik_goals';
import { _Looks } from './looks';
import { _Placements } from './placements';
import { _Playback } from './playback';
import { _Player } from './player';
import { _RootMotion } from './root_motion';
import { _RootStep } from './root_step';

/** All that there is to a crowd, apart from its node and its drawing. */
export class _CrowdState extends RefCounted {
  instance_removed = gd.signal<[id: int]>();
  graph_started = gd.signal();

  core: _Core = new _Core();
  placements: _Placements = new _Placements();
  looks: _Looks = new _Looks();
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
    this.playback = (rig === null ? null : new _Playback(rig, this.settings, clock, this.looks.list_ids)) as _Playback;
    if (rig !== null) this.playback.resize(this.looks.records.count);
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
    this.looks.move_switches(this.switch_names, names);
    this.switch_names = names;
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
    if (count !== this.looks.records.count) this.placements.bounds.forget();
    this._resize(count);
  }

  _resize(count: int): void {
    this.core.set_count(count);
    this.placements.resize(count);
    this.looks.resize(count);
    this.ik.resize(count);
    if (this.playback !== null) this.playback.resize(count);
  }

  /** Returns the id: the last one removed if there is one, else a new one. */
  add_instance(transform: Transform3D): int {
    let id: int = this.looks.reuse_id();
    if (id < 0) {
      id = this.looks.records.count;
      this._resize(id + 1);
    } else if (this.playback !== null) this.playback.welcome(id);
    this.placements.set_transform(id, transform);
    this.placements.teleport(id, 1);
    this.placements.arrivals += 1;
    return id;
  }

  remove_instance(id: int): void {
    this.looks.remove(id);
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
    if (step.has_way_left()) this.placements.set_transform(id, root.move(this.placements.get_transform(id), step));
  }
}
