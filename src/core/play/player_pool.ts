import { _FrameLayout } from '../../data/frame_layout';
import { _Layer } from './layer';
import { _Layers } from './layers';
import { _Player } from './player';

/** The memory of the players. Those in use lie side by side, so that a visit to them all skips untouched instances. */
export class _PlayerPool extends RefCounted {
  layers: _Layers = new _Layers();
  words: PackedFloat64Array = PackedFloat64Array();
  tags: PackedInt32Array = PackedInt32Array();
  /** Each instance's own player, or NONE. */
  by_id: PackedInt32Array = PackedInt32Array();
  /** The instances' own players lie from FIRST_OWN up to here. */
  end: int = _Player.FIRST_OWN;
  graph_words: PackedFloat64Array = PackedFloat64Array();
  /** How many words a player has for the graph. */
  graph_size: int = 0;
  _graph_end: int = 1;
  _free_graph_words: int = 0;

  /** Releases every player and layer. */
  reset(slot_count: int): void {
    this.layers.reset(slot_count);
    this.words.clear();
    this.tags.clear();
    this.words.resize(_Player.FIRST_OWN);
    this.tags.resize(_Player.FIRST_OWN);
    this.by_id.fill(_Player.NONE);
    this.end = _Player.FIRST_OWN;
    this.set_graph_size(0);
    this.clear(_Player.BORROWED);
    this.clear(_Player.SHARED);
  }

  /** Takes the graph's words from every player. */
  set_graph_size(size: int): void {
    for (const player of range(_Player.BORROWED, this.end, _Player.SIZE)) this.tags[player + _Player.GRAPH] = 0;
    this.graph_words.clear();
    this.graph_size = size;
    this._graph_end = 1;
    this._free_graph_words = 0;
  }

  /** Leaves it with no layers, playing nothing. */
  clear(player: int): void {
    const words: PackedFloat64Array = this.words;
    const tags: PackedInt32Array = this.tags;
    this.layers.release_chain(tags[player + _Player.FIRST]);
    this.clear_queue(player);
    this.release_graph_words(player);
    tags[player + _Player.FIRST] = _Layer.NONE;
    tags[player + _Player.KIND] = _Player.KIND_CLIP;
    tags[player + _Player.SOURCE] = _FrameLayout.SLOT_STILL;
    tags[player + _Player.FLAGS] = 0;
    tags[player + _Player.ID] = -1;
    words[player + _Player.SPEED] = 1.0;
    words[player + _Player.PAUSED_AT] = INF;
    words[player + _Player.BLEND_FROM] = 0.0;
    words[player + _Player.BLEND_TO] = 0.0;
    words[player + _Player.BLEND_TIME] = 0.0;
    words[player + _Player.BLEND_SECONDS] = 0.0;
    words[player + _Player.GRAPH_TIME] = 0.0;
    words[player + _Player.GRAPH_WAKE] = INF;
  }

  /** Moves the borrowed player to a place of its own, for an instance that has none. Returns that place. */
  keep_borrowed(id: int): int {
    const player: int = this.end;
    if (player === this.words.size()) {
      const size: int = player + ((player >> 6) + 8) * _Player.SIZE;
      this.words.resize(size);
      this.tags.resize(size);
    }
    this.end += _Player.SIZE;
    this._move(_Player.BORROWED, player);
    this.tags[player + _Player.ID] = id;
    this.by_id[id] = player;
    return player;
  }

  /** The last player takes its place, so a loop that forgets players goes backwards. */
  forget(id: int): void {
    const player: int = this.by_id[id];
    if (player === _Player.NONE) return;
    this.clear(player);
    this.end -= _Player.SIZE;
    if (player !== this.end) {
      this._move(this.end, player);
      this.by_id[this.tags[player + _Player.ID]] = player;
    }
    this.by_id[id] = _Player.NONE;
  }

  /** Returns the address of its words for the graph. New ones hold anything. */
  provide_graph_words(player: int): int {
    let address: int = this.tags[player + _Player.GRAPH];
    if (address !== 0) return address;
    address = this._free_graph_words;
    if (address !== 0) this._free_graph_words = int(this.graph_words[address]);
    else {
      address = this._graph_end;
      this._graph_end += this.graph_size;
      if (this._graph_end > this.graph_words.size()) this.graph_words.resize(this._graph_end + (address >> 3));
    }
    this.tags[player + _Player.GRAPH] = address;
    return address;
  }

  release_graph_words(player: int): void {
    const address: int = this.tags[player + _Player.GRAPH];
    if (address === 0) return;
    this.graph_words[address] = float(this._free_graph_words);
    this._free_graph_words = address;
    this.tags[player + _Player.GRAPH] = 0;
  }

  enqueue(player: int, source: int): void {
    const entry: int = this.layers.create(_FrameLayout.SLOT_STILL, Animation.LOOP_NONE);
    this.layers.tags[entry + _Layer.MASK] = source;
    this.tags[player + _Player.QUEUE] = this.layers.join(this.tags[player + _Player.QUEUE], entry);
  }

  /** Returns the first source of a queue that is not empty. */
  dequeue(player: int): int {
    const entry: int = this.tags[player + _Player.QUEUE];
    const source: int = this.layers.tags[entry + _Layer.MASK];
    this.tags[player + _Player.QUEUE] = this.layers.release(entry);
    return source;
  }

  clear_queue(player: int): void {
    if (this.tags[player + _Player.QUEUE] === _Layer.NONE) return;
    this.layers.release_chain(this.tags[player + _Player.QUEUE]);
    this.tags[player + _Player.QUEUE] = _Layer.NONE;
  }

  _move(source: int, target: int): void {
    const words: PackedFloat64Array = this.words;
    const tags: PackedInt32Array = this.tags;
    for (const offset of range(_Player.SIZE)) {
      words[target + offset] = words[source + offset];
      tags[target + offset] = tags[source + offset];
      tags[source + offset] = 0;
    }
  }
}
