import { _Runner } from '../graph/runner';
import { _SharedRun } from '../graph/shared_run';
import { _RootMotion } from '../pose/root_motion';
import { _Roll } from '../space/roll';
import { _Autoplay } from './autoplay';
import { _BaseTrack } from './base_track';
import { _EventLog } from './event_log';
import { _IdList } from './id_list';
import { _Lookahead } from './lookahead';
import { _OverrideTrack } from './override_track';
import { _Player } from './player';
import { _Players } from './players';
import { _Schedule } from './schedule';
import { _Stage } from './stage';
import { _WakeQueue } from './wake_queue';

/** Hands out each instance's player, and takes note when it has been changed. */
export class _Cast extends RefCounted {
  /** Changes with a clip's loop mode, interpolation or events, and with the layers that instances share. */
  tables_version: int = 0;
  /** How many of those changes were only the shared graph's layers, which spoil no kept pose. */
  shared_wakes: int = 0;
  stage: _Stage;
  players: _Players;
  runner: _Runner;
  autoplay: _Autoplay;
  base: _BaseTrack;
  overrides: _OverrideTrack;
  schedule: _Schedule;
  wakes: _WakeQueue = new _WakeQueue();
  /** The instances whose layers a renderer has yet to see. */
  changed: _IdList = new _IdList();
  /** The same for the gaits, while `notes_touches`. */
  touched: _IdList = new _IdList();
  notes_touches: boolean = false;
  lookahead: _Lookahead;
  _roll: _Roll;
  _shared_run: _SharedRun;
  _root_motion: _RootMotion;
  _is_in_step: boolean = false;

  constructor(
    crowd_stage: _Stage,
    roll: _Roll,
    graph_runner: _Runner,
    shared_run: _SharedRun,
    root_motion: _RootMotion,
    event_log: _EventLog,
  ) {
    super();
    this.stage = crowd_stage;
    this.players = crowd_stage.players;
    this.runner = graph_runner;
    this.autoplay = new _Autoplay(crowd_stage);
    this.base = new _BaseTrack(crowd_stage, graph_runner);
    this.overrides = new _OverrideTrack(crowd_stage);
    this.schedule = new _Schedule(crowd_stage, this.base, this.overrides, event_log);
    this.lookahead = new _Lookahead(crowd_stage.players);
    this._roll = roll;
    this._shared_run = shared_run;
    this._root_motion = root_motion;
  }

  /** For reading only. An instance with no player of its own gets the borrowed one. */
  peek(id: int): int {
    const player: int = this.players.by_id[id];
    if (player !== _Player.NONE) return player;
    this.players.clear(_Player.BORROWED);
    if (this.runner.is_running)
      this._shared_run.fill_player(_Player.BORROWED, id, this.autoplay.offset_of(id), this.heard_until());
    else this.autoplay.fill_player(_Player.BORROWED, id, this.heard_until(), INF);
    return _Player.BORROWED;
  }

  /** Follow the changes with `commit`. */
  edit(id: int): int {
    const player: int = this.peek(id);
    if (this._root_motion.is_on) this._root_motion.gather(id, player, this.stage.clock);
    this.players.drop_faded(player, this.players.time_at(player, this.stage.clock));
    return player;
  }

  commit(id: int, player: int): void {
    this.players.set_flag(player, _Player.IS_COMMANDED, true);
    this.keep_changed(id, player);
  }

  keep_changed(id: int, player: int): void {
    this.players.set_flag(player, _Player.FOLLOWS_AUTOPLAY, false);
    this.changed.add(id);
    if (this.notes_touches) this.touched.add(id);
    this._keep_until(id, player, INF);
  }

  /** For a change that does not show. */
  keep(id: int, player: int): void {
    const has_turns: boolean = this.autoplay.draws.period > 0.0 && this.takes_turns(player);
    this._keep_until(id, player, has_turns ? this.players.words[player + _Player.NEXT_TURN] : INF);
  }

  /** Whether untouched instances change their clips by themselves. */
  do_clips_change(): boolean {
    return this.autoplay.draws.period > 0.0 && !this.runner.is_running;
  }

  takes_turns(player: int): boolean {
    return this.do_clips_change() && this.players.has_flag(player, _Player.FOLLOWS_AUTOPLAY);
  }

  /** It is woken by `latest`, if not sooner. */
  _keep_until(id: int, player: int, latest: float): void {
    const own: int = player === _Player.BORROWED ? this.players.keep_borrowed(id) : player;
    const wake: float = this.schedule.find_wake(own);
    this.wakes.schedule(id, latest < wake ? latest : wake);
    if (this._root_motion.is_on) this._root_motion.note(id, own);
  }

  /** Takes up a player as it is, with all that it has passed counting as heard. */
  adopt(id: int, player: int): void {
    this.schedule.catch_up(player, this.players.time_at(player, this.heard_until()));
    if (!this.players.has_flag(player, _Player.FOLLOWS_AUTOPLAY) && player === _Player.BORROWED) this.changed.add(id);
    this.keep(id, player);
  }

  /** Puts the instance back on autoplay, or on the shared run of the graph. */
  remove(id: int): void {
    this.players.forget(id);
    this.wakes.schedule(id, INF);
    this.changed.add(id);
    if (this.notes_touches) this.touched.add(id);
    if (this._root_motion.is_on) this._root_motion.forget(id);
  }

  /** A player from a saved state that had no graph has none of its words. */
  provide_words(id: int, player: int): void {
    if (this.players.tags[player + _Player.GRAPH] === 0)
      this._shared_run.give_words(player, id, this.autoplay.offset_of(id));
  }

  /** Call after a change to the player's words that the shared run has too. */
  wake_graph(id: int, player: int): void {
    this.players.wake_graph(player, this.stage.clock);
    this.keep(id, player);
  }

  /** In the middle of a step, what is due at this very moment is still to be heard. */
  heard_until(): float {
    return this._is_in_step ? this.stage.clock - _Schedule.EARLIEST_WAKE : this.stage.clock;
  }
}
