import { _Layer } from './layer';
import { _Player } from './player';
import { _Players } from './players';

/**
 * Reads the players that a loop is about to visit, and so brings them into the processor's cache. One instance's reads
 * wait for each other, but those of a batch overlap. It changes no result, and a script gains nothing by it.
 */
export class _Lookahead extends RefCounted {
  is_on: boolean = true;
  /** Only there so that no compiler drops the reads. */
  checksum: float = 0.0;
  _addresses: PackedInt32Array = PackedInt32Array();
  _players: _Players;

  constructor(players: _Players) {
    super();
    this._players = players;
    this._addresses.resize(_Lookahead.BATCH);
  }

  /** Reads a batch from `first` on. Ids may be out of range. */
  read(ids: PackedInt32Array, first: int, end: int): void {
    const count: int = mini(end - first, _Lookahead.BATCH);
    const players: _Players = this._players;
    if (count < _Lookahead.LEAST_BATCH || players.end < _Lookahead.LEAST_PLAYERS * _Player.SIZE) return;
    const addresses: PackedInt32Array = this._addresses;
    const words: PackedFloat64Array = players.layers.words;
    const tags: PackedInt32Array = players.layers.tags;
    const last_id: int = players.by_id.size() - 1;
    // Each read brings a line of 64 bytes, and the arrays begin on one.
    let sum: float = 0.0;
    for (const index of range(count)) addresses[index] = players.by_id[clampi(ids[first + index], 0, last_id)];
    for (const index of range(count)) {
      const player: int = addresses[index];
      sum += players.words[player];
      const graph: int = players.tags[player + _Player.GRAPH];
      if (graph !== 0) sum += players.graph_words[graph] + players.graph_words[graph + players.graph_size - 1];
      addresses[index] = players.tags[player + _Player.FIRST];
    }
    let remaining: int = 1;
    while (remaining !== 0) {
      remaining = 0;
      for (const index of range(count)) {
        const layer: int = addresses[index];
        sum += words[layer] + words[layer + (_Layer.SIZE >> 1)];
        addresses[index] = tags[layer + _Layer.NEXT];
        remaining = remaining | addresses[index];
      }
    }
    this.checksum = sum;
  }
}

export namespace _Lookahead {
  /** A power of two. */
  export const BATCH: int = 32;
  export const LEAST_BATCH: int = 4;
  /** Fewer stay in the cache by themselves. */
  export const LEAST_PLAYERS: int = 2048;
}
