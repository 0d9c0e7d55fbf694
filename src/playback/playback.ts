import { _FrameLayout } from '../data/frame_layout';
import { GatRig } from '../data/gat_rig';
import { _Autoplay } from './autoplay';
import { _BaseTrack } from './base_track';
import { _BlendSettings } from './blend_settings';
import { _ClipTable } from './clip_table';
import { _OverrideTrack } from './override_track';
import { _Player } from './player';
import { _PlayerStore } from './player_store';
import { _RootMotion } from './root_motion';
import { _Schedule } from './schedule';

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
  store: _PlayerStore = new _PlayerStore();
  schedule: _Schedule;
  /** Null while root motion is off. */
  root_motion: _RootMotion | null = null;
  /** The ids whose layers a renderer has yet to see. */
  changed: Dictionary<int, boolean> = {};
  /** Says whether an id is in use. */
  has_instance: Callable;

  constructor(rig: GatRig, settings: _BlendSettings, start_clock: float, instance_test: Callable) {
    super();
    this.clock = start_clock;
    this.has_instance = instance_test;
    this.table = new _ClipTable(rig);
    this.base = new _BaseTrack(this.table, settings);
    this.overrides = new _OverrideTrack(this.table, settings);
    this.schedule = new _Schedule(this.table, this.base, this.overrides);
    this.autoplay.time = start_clock;
    this.autoplay.direction = settings.direction;
    for (const clip of rig._clips) clip.changed.connect(this._follow_clips);
  }

  /** For reading only. */
  peek(id: int): _Player {
    const player: _Player | null = this.store.find(id);
    return player === null ? this.autoplay.create_player(this.table, id, this.clock, false) : player;
  }

  /** Follow the changes with `commit`. */
  edit(id: int): _Player {
    const player: _Player = this.peek(id);
    if (this.root_motion !== null) this.root_motion.gather(id, player, this.clock);
    player.drop_faded(player.time_at(this.clock));
    return player;
  }

  commit(id: int, player: _Player): void {
    player.follows_autoplay = false;
    this.changed.set(id, true);
    this._keep(id, player);
  }

  /** Moves the clock to `end`, stopping at each moment when an instance needs it, and calling `report` after each. */
  advance_to(end: float, report: Callable): void {
    if (this.schedule.is_stale) this._reschedule_all();
    if (this.root_motion !== null) this.root_motion.begin_step(this.clock);
    let wakes_left: int = 0;
    let last_clock: float = -INF;
    while (this.schedule.queue.get_first_time() <= end + _Player.SAME_TIME) {
      this.clock = clampf(this.schedule.queue.get_first_time(), this.clock, end);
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
      if (this.schedule.wake(id, player, this.clock)) this.commit(id, player);
      else this._keep(id, player);
      if (!this.schedule.notices.is_empty()) report.call();
    }
    this.clock = end;
  }

  resize(new_count: int): void {
    const old_count: int = this.count;
    this.count = new_count;
    if (new_count < old_count) for (const id of this.store.list_ids()) if (id >= new_count) this.remove(id);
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
    if (is_late) this.commit(id, this.autoplay.create_player(this.table, id, this.clock, true));
    else this._keep(id, player);
  }

  /** Call after changing `autoplay`. */
  follow_autoplay(): void {
    for (const id of this.store.list_ids()) if (this.peek(id).follows_autoplay) this.remove(id);
    this.tables_version += 1;
    this.schedule.is_stale = true;
  }

  /** Call after changing the settings' direction. */
  turn_round(): void {
    for (const id of this.store.list_ids()) {
      const player: _Player = this.edit(id);
      const now: float = player.time_at(this.clock);
      for (const layer of gd.ops.add(player.outgoing, player.overrides)) {
        layer.rebase(now);
        layer.set_rate(-layer.rate, 0.0);
      }
      this.base.retime(player, now);
      if (player.follows_autoplay) this._keep(id, player);
      else this.commit(id, player);
    }
    this.autoplay.turn_round(this.clock);
    this.tables_version += 1;
    this.schedule.is_stale = true;
  }

  _keep(id: int, player: _Player): void {
    this.store.put(id, player);
    this.schedule.queue.schedule(id, this.schedule.find_wake(player));
    if (this.root_motion !== null) this.root_motion.note(id, player);
  }

  _does_autoplay_need_players(): boolean {
    if (this.autoplay.slots[0] === _FrameLayout.SLOT_STILL) return false;
    for (const slot of this.autoplay.slots) {
      const is_late_one_shot: boolean =
        this.table.loop_modes[slot] === Animation.LOOP_NONE && this.autoplay.has_begun(this.clock);
      if (is_late_one_shot || this._is_watched(slot)) return true;
    }
    return false;
  }

  _is_watched(slot: int): boolean {
    return this.schedule.cares_about(slot) || (this.root_motion !== null && this.root_motion.must_apply(slot));
  }

  _reschedule_all(): void {
    this.schedule.is_stale = false;
    let ids: PackedInt32Array = this.store.list_ids();
    for (const slot of this.autoplay.slots) if (this._is_watched(slot)) ids = PackedInt32Array(range(this.count));
    for (const id of ids) {
      if (!this.has_instance.call(id)) continue;
      const player: _Player = this.peek(id);
      this.schedule.catch_up(player, player.time_at(this.clock));
      this._keep(id, player);
    }
  }

  /** Has the layers of a clip whose loop mode changed carry on from where they are. */
  _follow_clips(): void {
    for (const slot of range(_FrameLayout.SLOT_FIRST_CLIP, this.table.clips.size())) {
      const mode: int = this.table.clips[slot].loop_mode;
      if (mode === this.table.loop_modes[slot]) continue;
      const is_shared: boolean = this.autoplay.slots.has(slot) && this.autoplay.has_begun(this.clock);
      if (!is_shared) this.follow_autoplay();
      for (const id of is_shared ? PackedInt32Array(range(this.count)) : this.store.list_ids()) {
        if (this.has_instance.call(id)) this._change_loop_mode(id, slot, mode);
      }
      this.table.loop_modes[slot] = mode;
    }
    this.tables_version += 1;
    this.schedule.is_stale = true;
  }

  _change_loop_mode(id: int, slot: int, mode: int): void {
    const player: _Player = this.edit(id);
    const now: float = player.time_at(this.clock);
    let is_changed: boolean = false;
    for (const layer of player.list_layers()) {
      if (layer.slot !== slot || layer.has_own_loop_mode) continue;
      layer.set_loop_mode(now, mode);
      is_changed = true;
    }
    if (!is_changed) return;
    player.has_ended = player.has_run_out(now);
    this.commit(id, player);
  }
}

export namespace _Playback {
  /** More wakes than this for each instance, with no time passing, are taken for an endless loop. */
  export const WAKES_AT_ONCE: int = 32;
}
