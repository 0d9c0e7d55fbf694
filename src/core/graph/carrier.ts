import { _Player } from '../play/player';
import { _Players } from '../play/players';
import { _Timeline } from '../play/timeline';
import { _SharedRun } from './shared_run';

/** Carries the instances' places in the graph over to another rig. Their words mean the same on any. */
export class _Carrier extends RefCounted {
  _timeline: _Timeline;
  _shared_run: _SharedRun;
  // For each player, a head and then its words.
  _held: PackedFloat64Array = PackedFloat64Array();

  constructor(timeline: _Timeline, shared_run: _SharedRun) {
    super();
    this._timeline = timeline;
    this._shared_run = shared_run;
  }

  /** Call before playback restarts. */
  hold(): void {
    const players: _Players = this._timeline.players;
    this._held.clear();
    if (!this._timeline.runner.is_running) return;
    this._hold_player(-1, _Player.SHARED);
    for (const player of range(_Player.FIRST_OWN, players.end, _Player.SIZE))
      if (players.has_flag(player, _Player.IS_COMMANDED) && players.tags[player + _Player.GRAPH] !== 0)
        this._hold_player(players.tags[player + _Player.ID], player);
  }

  /** Call once the same graph has been started again. */
  carry(): void {
    const timeline: _Timeline = this._timeline;
    const players: _Players = timeline.players;
    const held: PackedFloat64Array = this._held;
    for (const at of range(0, timeline.runner.is_running ? held.size() : 0, _Carrier.WORDS + players.graph_size)) {
      const id: int = int(held[at + _Carrier.ID]);
      const player: int = id < 0 ? _Player.SHARED : _Player.BORROWED;
      if (id >= 0) timeline.remove(id);
      players.clear(player);
      players.words[player + _Player.SPEED] = held[at + _Carrier.SPEED];
      if (held[at + _Carrier.IS_PAUSED] !== 0.0) players.words[player + _Player.PAUSED_AT] = timeline.stage.clock;
      this._shared_run.begin(player, held, at + _Carrier.WORDS);
      const can_mirror: boolean = timeline.stage.clips.mirrored_count > 0;
      players.set_flag(player, _Player.IS_MIRRORED, can_mirror && held[at + _Carrier.IS_MIRRORED] !== 0.0);
      if (id >= 0) timeline.commit(id, player);
    }
    held.clear();
  }

  _hold_player(id: int, player: int): void {
    const players: _Players = this._timeline.players;
    const is_on_graph: boolean = players.is_on_graph(player);
    const base: int = players.tags[player + _Player.GRAPH];
    if (is_on_graph) this._timeline.runner.catch_up(player, players.time_at(player, this._timeline.stage.clock));
    this._held.append(float(id));
    this._held.append(is_on_graph ? players.words[player + _Player.SPEED] : 1.0);
    this._held.append(float(is_on_graph && players.is_paused(player)));
    this._held.append(float(players.has_flag(player, _Player.IS_MIRRORED)));
    this._held.append_array(players.graph_words.slice(base, base + players.graph_size));
  }
}

export namespace _Carrier {
  /** -1 for the shared run. */
  export const ID: int = 0;
  export const SPEED: int = 1;
  export const IS_PAUSED: int = 2;
  export const IS_MIRRORED: int = 3;
  export const WORDS: int = 4;
}
