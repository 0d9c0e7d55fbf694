import { _FrameLayout } from '../data/frame_layout';
import { GatClip } from '../data/gat_clip';
import { _Names } from '../data/names';
import { _BaseTrack } from '../playback/base_track';
import { _CrowdState } from '../playback/crowd_state';
import { _Playback } from '../playback/playback';
import { _Player } from '../playback/player';
import { _CrowdGuard } from './crowd_guard';
import { _GraphCommands } from './graph_commands';

/** Commands on what instances play beneath their overrides. Each checks all its arguments, then acts on every id. */
export class _PlayCommands extends RefCounted {
  graphs: _GraphCommands;
  _state: _CrowdState;
  _guard: _CrowdGuard;
  _report: Callable;

  /** `report` emits the schedule's notices. */
  constructor(state: _CrowdState, guard: _CrowdGuard, report: Callable) {
    super();
    this._state = state;
    this._guard = guard;
    this._report = report;
    this.graphs = new _GraphCommands(state, guard);
  }

  play(ids: PackedInt32Array, clip: StringName, blend_time: float, speed: float): void {
    const guard: _CrowdGuard = this._guard;
    const source: int = guard.check_players(ids) && clip !== '' ? guard.find_source(clip) : -1;
    if (guard.is_clean() && clip === '') {
      for (const id of ids) {
        const player: _Player = this._state.playback.peek(id);
        if (player.source === _FrameLayout.SLOT_STILL && player.kind !== _Player.KIND_GRAPH)
          guard.fail('it has no clip to resume. Name one.');
      }
    }
    this._start(ids, clip, source, _BaseTrack.WHOLE_CLIP, blend_time, speed);
  }

  /** `ends` are two times in seconds, negative for the clip's own, or two names of events, empty for the same. */
  play_section(ids: PackedInt32Array, clip: StringName, ends: unknown[], blend_time: float, speed: float): void {
    const slot: int = this._guard.check_players(ids) ? this._guard.find_slot(clip) : -1;
    let section: Vector2 = _BaseTrack.WHOLE_CLIP;
    if (slot >= 0) {
      const baked: GatClip = this._state.playback.table.clips[slot];
      const first: float = this._find_time(baked, ends[0] as float, 0.0);
      const last: float = this._find_time(baked, ends[1] as float, baked.length);
      if (!(last - first >= _PlayCommands.SHORTEST_SECTION)) {
        this._guard.fail(`the section runs from ${first} to ${last} seconds. Make it end after it starts.`);
      }
      section = Vector2(first / baked.length, (last - first) / baked.length);
    }
    this._start(ids, clip, slot, section, blend_time, speed);
  }

  play_mix(
    ids: PackedInt32Array,
    clips: PackedStringArray,
    weights: PackedFloat32Array,
    times: PackedFloat64Array,
    blend_time: float,
    speed: float,
  ): void {
    const guard: _CrowdGuard = this._guard;
    const slots: PackedInt32Array = PackedInt32Array();
    if (guard.check_players(ids)) for (const clip of clips) slots.append(guard.find_slot(StringName(clip)));
    const shares: PackedFloat32Array = this._share_out(clips.size(), weights);
    if (times.size() !== 0 && times.size() !== clips.size())
      guard.fail(`there are ${times.size()} times. Pass one for each clip, or none.`);
    for (const time of times) guard.check_time('a time', time);
    guard.check_time('blend_time', blend_time);
    guard.check_speed(speed);
    if (!guard.passes('play a mix on %', ids)) return;

    const playback: _Playback = this._state.playback;
    for (const id of ids) {
      const player: _Player = playback.edit(id);
      this._take_over(player);
      const is_new: boolean = playback.base.mix(player, playback.clock, slots, shares, blend_time, speed);
      for (const index of range(times.size())) {
        player.current[index].jump_to(playback.clock, playback.base.phase_of(player.current[index], times[index]));
      }
      playback.base.set_speed(player, playback.clock, speed);
      if (is_new) playback.schedule.note_start(id, player);
      playback.commit(id, player);
    }
    this._report_starts();
  }

  queue(ids: PackedInt32Array, clip: StringName): void {
    const source: int = this._guard.check_players(ids) ? this._guard.find_source(clip) : -1;
    if (!this._guard.passes(`queue "${clip}" on %`, ids)) return;
    const playback: _Playback = this._state.playback;
    const idle: PackedInt32Array = PackedInt32Array();
    for (const id of ids) {
      const player: _Player = playback.edit(id);
      // One with a queue is between two clips, in a handler of animation_finished.
      if (player.is_playing(playback.clock) || (player.paused_at === INF && !player.queue.is_empty())) {
        player.queue.append(source);
        playback.commit(id, player);
      } else idle.append(id);
    }
    this._start(idle, clip, source, _BaseTrack.WHOLE_CLIP, -1.0, 1.0);
  }

  clear_queue(ids: PackedInt32Array): void {
    this.edit(ids, 'clear the queue of %', (player: _Player, _now: float) => player.queue.clear());
  }

  pause(ids: PackedInt32Array): void {
    this.edit(ids, 'pause %', (player: _Player, now: float) => player.pause(now));
  }

  resume(ids: PackedInt32Array): void {
    this.edit(ids, 'resume %', (player: _Player, _now: float) =>
      this._state.playback.base.carry_on(player, this._state.playback.clock),
    );
  }

  stop(ids: PackedInt32Array, keep_state: boolean): void {
    this.edit(ids, 'stop %', (player: _Player, now: float) => this._state.playback.base.stop(player, now, keep_state));
  }

  seek(ids: PackedInt32Array, seconds: float): void {
    this._guard.check_time('the time', seconds);
    this.edit(ids, 'seek %', (player: _Player, now: float) => this._state.playback.base.seek(player, now, seconds));
  }

  set_speed(ids: PackedInt32Array, speed: float): void {
    this._guard.check_speed(speed);
    this.edit(ids, 'set the speed of %', (player: _Player, now: float) =>
      this._state.playback.base.set_speed(player, now, speed),
    );
  }

  set_loop_mode(ids: PackedInt32Array, mode: int): void {
    if (mode < Animation.LOOP_NONE || mode > Animation.LOOP_PINGPONG)
      this._guard.fail(`the mode is ${mode}. Use an Animation.LOOP_ constant.`);
    for (const id of this._guard.check_players(ids) && this._state.playback.graph !== null ? ids : PackedInt32Array()) {
      if (this._state.playback.peek(id).kind === _Player.KIND_GRAPH)
        this._guard.fail("it is on the graph. Set the clip's loop_mode, or give its node a custom timeline.");
    }
    this.edit(ids, 'set the loop mode of %', (player: _Player, now: float) =>
      this._state.playback.base.set_loop_mode(player, now, mode),
    );
  }

  set_blend_position(ids: PackedInt32Array, position: float, seconds: float): void {
    this._guard.check_time('the position', position);
    this._guard.check_duration('glide_time', seconds);
    this.edit(ids, 'set the blend position of %', (player: _Player, now: float) =>
      this._state.playback.base.glide(player, now, position, seconds),
    );
  }

  set_mirrored(ids: PackedInt32Array, is_mirrored: boolean): void {
    if (this._guard.check_players(ids) && is_mirrored) this._guard.check_mirroring();
    this.edit(ids, 'mirror %', (player: _Player, _now: float) => player.set('is_mirrored', is_mirrored));
  }

  /** Ends a call's checks, and then has `change` alter each player, given its own time. */
  edit(ids: PackedInt32Array, action: string, change: Callable): void {
    this._guard.check_players(ids);
    if (!this._guard.passes(action, ids)) return;
    const playback: _Playback = this._state.playback;
    for (const id of ids) {
      const player: _Player = playback.edit(id);
      change.call(player, player.time_at(playback.clock));
      playback.commit(id, player);
    }
  }

  /** A `source` of -1 is each instance's own. */
  _start(
    ids: PackedInt32Array,
    clip: StringName,
    source: int,
    section: Vector2,
    blend_time: float,
    speed: float,
  ): void {
    this._guard.check_time('blend_time', blend_time);
    this._guard.check_speed(speed);
    if (!this._guard.is_clean()) {
      this._guard.passes(`play "${clip}" on %`, ids);
      return;
    }
    const playback: _Playback = this._state.playback;
    for (const id of ids) {
      const player: _Player = playback.edit(id);
      if (section.y === 1.0 && player.is_settled_on(source, speed, playback.clock)) continue;
      this._take_over(player);
      if (source < 0 && player.kind === _Player.KIND_GRAPH) player.must_restart = false;
      if (source < 0 && !player.must_restart && !player.has_run_out(playback.clock)) {
        playback.base.set_speed(player, playback.clock, speed);
      } else if (
        playback.base.play(player, playback.clock, source < 0 ? player.source : source, blend_time, speed, section)
      ) {
        playback.schedule.note_start(id, player);
      }
      playback.commit(id, player);
    }
    this._report_starts();
  }

  // A selection may outlive its crowd.
  _report_starts(): void {
    if (this._report.is_valid()) this._report.call();
  }

  /** As in AnimationPlayer, playing anything ends a pause and empties the queue. */
  _take_over(player: _Player): void {
    this._state.playback.base.resume(player, this._state.playback.clock);
    player.queue.clear();
  }

  _find_time(clip: GatClip, end: unknown, own: float): float {
    if (gd.typeof(end as float) === Variant.Type.TYPE_FLOAT) {
      this._guard.check_time('a time', end as float);
      return (end as float) < 0.0 ? own : minf(end as float, clip.length);
    }
    const name: string = str(end as float);
    const index: int = clip._event_names.find(name);
    if (index < 0 && name !== '')
      this._guard.fail(`it has no marker "${name}". ${_Names.suggest(name, clip._event_names)}`);
    return index < 0 ? own : minf(clip._event_times[index], clip.length);
  }

  /** The weights, scaled to sum to 1. */
  _share_out(count: int, weights: PackedFloat32Array): PackedFloat32Array {
    const guard: _CrowdGuard = this._guard;
    if (count < 1 || count > _PlayCommands.MAX_MIXED)
      guard.fail(`there are ${count} clips. Pass 1 to ${_PlayCommands.MAX_MIXED}.`);
    if (weights.size() !== count) guard.fail(`there are ${weights.size()} weights. Pass one for each clip.`);
    let total: float = 0.0;
    for (const weight of weights) {
      guard.check_duration('a weight', weight);
      total += weight;
    }
    if (total === 0.0) guard.fail('every weight is 0. Give at least one clip a weight.');
    const shares: PackedFloat32Array = PackedFloat32Array();
    for (const weight of weights) shares.append(weight / total);
    return shares;
  }
}

export namespace _PlayCommands {
  export const MAX_MIXED: int = 4;
  /** Seconds: the shortest Animation that Godot allows. */
  export const SHORTEST_SECTION: float = 0.001;
}
