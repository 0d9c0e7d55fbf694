import { _FrameLayout } from '../data/frame_layout';
import { GatRig } from '../data/gat_rig';
import { _Autoplay } from './autoplay';
import { _BaseTrack } from './base_track';
import { _BlendSettings } from './blend_settings';
import { _ClipTable } from './clip_table';
import { _SharedRun } from './graph/shared_run';
import { _OverrideTrack } from './override_track';
import { _Player } from './player';
import { _PlayerStore } from './player_store';
import { _RootMotion } from './root_motion';
import { _Schedule } from './schedule';
import { _TableSweep } from './table_sweep';

/** Every instance's player on one rig, and the clock that they are functions of. */
export class _Playback extends RefCounted {
  /** A clip's loop mode, interpolation or events changed, or autoplay did. */
  tables_version: int = 0;
  /** Seconds. Moving it is all that it takes to animate the instances. */
  clock: float;
  count: int = 0;
  table: _ClipTable;
  base: _BaseTrack;
  overrides: _OverrideTrack;
  autoplay: _Autoplay = new _Autoplay();
  /** While not null, it takes the place of autoplay. */
  graph: _SharedRun | null = null;
  store: _PlayerStore = new _PlayerStore();
  schedule: _Schedule;
  /** Null while root motion is off. */
  root_motion: _RootMotion | null = null;
  /** The ids whose layers a renderer has yet to see. */
  changed: Dictionary<int, boolean> = {};
  /** True once another has taken its place, which a signal's handler can bring about in the middle of a step. */
  is_retired: boolean = false;
  // Gives the ids that are in use.
  _list_ids: Callable;
  _is_in_step: boolean = false;
  _sweep_at: int = _Playback.LEAST_SWEPT;

  constructor(rig: GatRig, settings: _BlendSettings, start_clock: float, list_ids: Callable) {
    super();
    this.clock = start_clock;
    this._list_ids = list_ids;
    this.table = new _ClipTable(rig);
    this.base = new _BaseTrack(this.table, settings);
    this.overrides = new _OverrideTrack(this.table, settings);
    this.schedule = new _Schedule(this.table, this.base, this.overrides, settings);
    this.autoplay.time = start_clock;
    this.autoplay.direction = settings.direction;
    for (const clip of rig._list_playable()) clip.changed.connect(this._follow_clips);
  }

  /** For reading only. */
  peek(id: int): _Player {
    const player: _Player | null = this.store.find(id);
    if (player !== null) return player;
    if (this.graph !== null) return this.graph.create_player(id, this.autoplay.offset_of(id), this._heard_until());
    return this.autoplay.create_player(this.table, id, this._heard_until(), INF);
  }

  /** Follow the changes with `commit`. */
  edit(id: int): _Player {
    const player: _Player = this.peek(id);
    if (this.root_motion !== null) this.root_motion.gather(id, player, this.clock);
    player.drop_faded(player.time_at(this.clock));
    return player;
  }

  commit(id: int, player: _Player): void {
    player.is_commanded = true;
    this._keep_changed(id, player);
  }

  /** Puts every instance on a graph, or those that were on one back on autoplay. Mirroring and overrides stay. */
  set_graph(run: _SharedRun | null): void {
    if (run === null && this.graph === null) return;
    this.graph = run;
    this.table.graph_signature = run === null ? '' : run.runner.plan.get_signature();
    this.base.runner = run === null ? null : run.runner;
    for (const id of this.store.list_ids()) {
      const old: _Player = this.edit(id);
      old.graph_words = PackedFloat64Array();
      if (run === null && old.kind !== _Player.KIND_GRAPH) {
        this.store.put(id, old);
        continue;
      }
      this.remove(id);
      if (!old.is_mirrored && old.overrides.is_empty()) continue;
      const player: _Player = this.peek(id);
      old.resume(this.clock);
      player.is_mirrored = old.is_mirrored;
      player.overrides = old.overrides;
      this.commit(id, player);
    }
    this.tables_version += 1;
    this.schedule.is_stale = true;
  }

  /** A player from a saved state that had no graph has none of its words. */
  provide_words(id: int, player: _Player): void {
    if (player.graph_words.is_empty()) (this.graph as _SharedRun).give_words(player, id, this.autoplay.offset_of(id));
  }

  /** Call after a change to the player's words that the shared run has too. */
  wake_graph(id: int, player: _Player): void {
    player.wake_graph(this.clock);
    this._keep(id, player);
  }

  /** Call after a change to the settings that graphs are worked out by. */
  wake_graphs(): void {
    if (this.graph === null) return;
    this.graph.player.wake_graph(this.clock);
    for (const id of this.store.list_ids()) {
      const player: _Player = this.peek(id);
      if (player.kind === _Player.KIND_GRAPH) this.wake_graph(id, player);
    }
  }

  /** Call before a command that may add a mask or a sequence to the table, while no player is being edited. */
  sweep_if_due(): void {
    if (this.table.count_added() >= this._sweep_at) this.sweep();
  }

  /** Has the table forget the masks and sequences that no instance plays any more. */
  sweep(): void {
    if (this.table.count_added() === 0) return;
    const marks: _TableSweep = new _TableSweep(this.table);
    const players: Dictionary<int, PackedFloat64Array> = this.store.pack_all();
    for (const id of players.keys()) {
      const words: PackedFloat64Array = players.get(id);
      marks.mark_player(_Player.has_overrides(words) ? this._drop_overrides(id, words) : words);
    }
    if (this.graph !== null) {
      marks.mark_player(this.graph.player.encode());
      for (const mask of this.graph.runner.list_masks()) marks.mark_mask(mask);
    }
    marks.finish();
    // So a sweep costs each addition no more than a look at a few players.
    this._sweep_at = 2 * this.table.count_added() + _Playback.LEAST_SWEPT + (players.size() >> 4);
  }

  /** Drops those that have faded out, and returns the player's numbers. */
  _drop_overrides(id: int, words: PackedFloat64Array): PackedFloat64Array {
    const player: _Player = this.edit(id);
    const kept: PackedFloat64Array = player.encode();
    if (kept.size() !== words.size()) this._keep_changed(id, player);
    return kept;
  }

  /** Moves the clock to `end`, stopping at each moment when an instance needs it, and calling `report` after each. */
  advance_to(end: float, report: Callable): void {
    if (this.schedule.is_stale) this._reschedule_all();
    if (this.root_motion !== null) this.root_motion.begin_step(this.clock);
    let wakes_left: int = 0;
    let last_clock: float = -INF;
    this._is_in_step = true;
    while (this._find_next_wake() <= end + _Player.SAME_TIME) {
      const time: float = this._find_next_wake();
      this.clock = clampf(time, this.clock, end);
      if (this.graph !== null && this.graph.player.graph_wake === time) {
        this._evaluate_shared();
        continue;
      }
      if (this.clock > last_clock) wakes_left = (this.count + _Playback.WAKES_AT_ONCE) * _Playback.WAKES_AT_ONCE;
      last_clock = this.clock;
      wakes_left -= 1;
      if (wakes_left < 0) {
        push_error(
          'Cannot finish advancing: signal handlers keep starting clips that fire at once. Defer one of them.',
        );
        break;
      }
      const id: int = this.schedule.queue.take_first();
      const player: _Player = this.edit(id);
      if (this.schedule.wake(id, player, this.clock)) this._keep_changed(id, player);
      else this._keep(id, player);
      if (!this.schedule.notices.is_empty()) report.call();
      if (this.is_retired) break;
      if (this.schedule.is_stale) this._reschedule_all();
    }
    this._is_in_step = false;
    this.clock = end;
  }

  /** Goes on with the same clips at another character's proportions. Returns false if the clips are not the same. */
  refit(rig: GatRig): boolean {
    if (!this.table.refit(rig)) return false;
    if (this.root_motion !== null) this.root_motion.locate_joint();
    return true;
  }

  resize(new_count: int): void {
    const old_count: int = this.count;
    this.count = new_count;
    for (const id of range(new_count, old_count)) if (this.store.has_player(id)) this.remove(id);
    if (this._does_autoplay_need_players()) for (const id of range(old_count, new_count)) this.welcome(id);
  }

  remove(id: int): void {
    this.store.forget(id);
    this.schedule.queue.schedule(id, INF);
    this.changed.set(id, true);
    if (this.root_motion !== null) this.root_motion.forget(id);
  }

  /** Gives a new instance a player, if following autoplay from afar will not do. */
  welcome(id: int): void {
    if (!this._does_autoplay_need_players()) return;
    const player: _Player = this.peek(id);
    const is_late: boolean = player.find_end() !== INF && this.autoplay.has_begun(this.clock);
    if (is_late) this._keep_changed(id, this.autoplay.create_player(this.table, id, this._heard_until(), this.clock));
    else this._keep(id, player);
  }

  /** Call after changing `autoplay`. New clips also take back the instances that only needed a player of their own. */
  follow_autoplay(has_new_clips: boolean): void {
    for (const id of this.store.list_ids()) {
      const player: _Player = this.peek(id);
      const is_dealt_anew: boolean = has_new_clips || this.graph !== null;
      if (player.follows_autoplay || (is_dealt_anew && !player.is_commanded)) this.remove(id);
    }
    this.tables_version += 1;
    this.schedule.is_stale = true;
  }

  /** Call after changing the settings' direction. */
  turn_round(): void {
    // A one-shot turns round where it stopped, which the shared layers do not know.
    const has_one_shots: boolean = this._has_autoplay_one_shot_begun();
    for (const id of has_one_shots ? this._list_all() : this.store.list_ids()) {
      const player: _Player = this.edit(id);
      const now: float = player.time_at(this.clock);
      for (const layer of gd.ops.add(player.outgoing, player.overrides)) {
        layer.rebase(now);
        layer.set_rate(-layer.rate, 0.0);
      }
      this.base.retime(player, now);
      if (player.follows_autoplay && !has_one_shots) this._keep(id, player);
      else this._keep_changed(id, player);
    }
    this.autoplay.turn_round(this.clock);
    if (this.graph !== null) this._evaluate_shared();
    this.tables_version += 1;
    this.schedule.is_stale = true;
  }

  _find_next_wake(): float {
    const first: float = this.schedule.queue.get_first_time();
    return this.graph === null ? first : minf(first, this.graph.player.graph_wake);
  }

  _evaluate_shared(): void {
    this.base.retime((this.graph as _SharedRun).player, this.clock);
    this.tables_version += 1;
  }

  /** In the middle of a step, what is due at this very moment is still to be heard. */
  _heard_until(): float {
    return this._is_in_step ? this.clock - 3.0 * _Player.SAME_TIME : this.clock;
  }

  _keep_changed(id: int, player: _Player): void {
    player.follows_autoplay = false;
    this.changed.set(id, true);
    this._keep(id, player);
  }

  _keep(id: int, player: _Player): void {
    this.store.put(id, player);
    this.schedule.queue.schedule(id, this.schedule.find_wake(player));
    if (this.root_motion !== null) this.root_motion.note(id, player);
  }

  _list_all(): PackedInt32Array {
    return this._list_ids.call() as PackedInt32Array;
  }

  _has_autoplay_one_shot_begun(): boolean {
    if (this.graph !== null) return false;
    for (const slot of this.autoplay.slots) {
      if (slot !== _FrameLayout.SLOT_STILL && this.table.loop_modes[slot] === Animation.LOOP_NONE)
        return this.autoplay.has_begun(this.clock);
    }
    return false;
  }

  _is_autoplay_watched(): boolean {
    if (this.graph !== null) return this._is_graph_watched();
    for (const slot of this.autoplay.slots) if (this.schedule.cares_about(slot) || this._is_applied(slot)) return true;
    return false;
  }

  /** A step of root motion must be gathered before each change of layers, and chance falls differently for each instance. */
  _is_graph_watched(): boolean {
    if (this.root_motion !== null || (this.graph as _SharedRun).runner.plan.has_chance) return true;
    for (const clip of (this.graph as _SharedRun).runner.program.clips)
      if (this.schedule.cares_about_loop(clip.slot, clip.find_loop_mode(this.table))) return true;
    return false;
  }

  _does_autoplay_need_players(): boolean {
    return this._has_autoplay_one_shot_begun() || this._is_autoplay_watched();
  }

  _is_applied(slot: int): boolean {
    return this.root_motion !== null && this.root_motion.must_apply(slot);
  }

  /** Visits the players that may have something new to report or to move. */
  _reschedule_all(): void {
    this.schedule.is_stale = false;
    const slots: PackedByteArray = PackedByteArray();
    for (const slot of range(this.table.clips.size()))
      slots.append(int(this.schedule.may_care_about(slot) || this._is_applied(slot)));
    for (const id of this._is_autoplay_watched() ? this._list_all() : this.store.list_playing(slots))
      this.adopt(id, this.peek(id));
  }

  /** Takes up a player as it is, with all that it has passed counting as heard. */
  adopt(id: int, player: _Player): void {
    this.schedule.catch_up(player, player.time_at(this._heard_until()));
    this._keep(id, player);
  }

  /** Has the layers of a clip whose loop mode changed carry on from where they are. */
  _follow_clips(): void {
    for (const slot of range(_FrameLayout.SLOT_FIRST_CLIP, this.table.clips.size())) {
      const mode: int = this.table.clips[slot].loop_mode;
      if (mode === this.table.loop_modes[slot]) continue;
      const is_autoplayed: boolean = this.graph === null && this.autoplay.slots.has(slot);
      const is_shared: boolean = is_autoplayed && this.autoplay.has_begun(this.clock);
      if (this.graph !== null) this.graph.player.wake_graph(this.clock);
      if (is_autoplayed && !is_shared) this.follow_autoplay(false);
      for (const id of is_shared ? this._list_all() : this.store.list_ids()) this._change_loop_mode(id, slot, mode);
      this.table.loop_modes[slot] = mode;
    }
    this.tables_version += 1;
    this.schedule.is_stale = true;
  }

  _change_loop_mode(id: int, slot: int, mode: int): void {
    const player: _Player = this.edit(id);
    const now: float = player.time_at(this.clock);
    if (player.kind === _Player.KIND_GRAPH) this.wake_graph(id, player);
    let is_changed: boolean = false;
    for (const layer of player.list_layers()) {
      if (layer.slot !== slot || layer.has_own_loop_mode) continue;
      layer.set_loop_mode(now, mode);
      is_changed = true;
    }
    if (!is_changed) return;
    player.has_ended = player.has_run_out(now);
    this._keep_changed(id, player);
  }
}

export namespace _Playback {
  /** More wakes than this for each instance, with no time passing, are taken for an endless loop. */
  export const WAKES_AT_ONCE: int = 32;
  /** Masks and sequences that may be added before the table is swept. */
  export const LEAST_SWEPT: int = 32;
}
