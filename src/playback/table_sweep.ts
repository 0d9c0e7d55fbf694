import { _Mirroring } from '../data/mirroring';
import { _ClipTable } from './clip_table';
import { _Layer } from './layer';
import { _Player } from './player';

/** Finds the masks and sequences that players still use, and has the clip table forget the others. */
export class _TableSweep extends RefCounted {
  _table: _ClipTable;
  _masks: Dictionary<int, boolean> = {};
  _sequences: Dictionary<int, boolean> = {};

  constructor(table: _ClipTable) {
    super();
    this._table = table;
  }

  mark_mask(mask: int): void {
    this._masks.set(mask, true);
  }

  /** Reads a player's numbers, which takes a tenth of the time that making the player would. */
  mark_player(words: PackedFloat64Array): void {
    const layers_end: int = _Player.find_layers_end(words);
    for (const at of range(_Player.HEAD_WORDS, layers_end, _Layer.WORDS)) {
      const mask: int = _Layer.read_mask(words, at);
      if (mask >= 0) this._masks.set(mask, true);
    }
    const clip_count: int = this._table.clips.size();
    this._sequences.set(_Player.read_source(words) - clip_count, true);
    for (const at of range(layers_end, words.size() - int(_Player.count_graph_words(words))))
      this._sequences.set(int(words[at]) - clip_count, true);
  }

  finish(): void {
    const table: _ClipTable = this._table;
    // A mirrored instance is drawn with its masks' reflections.
    for (const mask of table.mirroring === null ? [] : this._masks.keys())
      this.mark_mask(table.masks.find_number((table.mirroring as _Mirroring).swap(table.get_mask(mask))));
    table.masks.keep_only(this._masks);
    table.sequences.keep_only(this._sequences);
  }
}
