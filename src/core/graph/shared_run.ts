import { _Layer } from '../play/layer';
import { _Layers } from '../play/layers';
import { _Player } from '../play/player';
import { _Players } from '../play/players';
import { _Stage } from '../play/stage';
import { _GraphWords } from './graph_words';
import { _Runner } from './runner';

/** The one run of a graph that all instances follow until they are told something of their own. */
export class _SharedRun extends RefCounted {
  _stage: _Stage;
  _runner: _Runner;

  constructor(stage: _Stage, runner: _Runner) {
    super();
    this._stage = stage;
    this._runner = runner;
  }

  /**
   * Puts a cleared player on the graph, with the words that begin at `at`. There is a pose at once, but the graph goes on
   * only as time does, by the parameters that it has then.
   */
  begin(player: int, words: PackedFloat64Array, at: int): void {
    const players: _Players = this._stage.players;
    players.tags[player + _Player.KIND] = _Player.KIND_GRAPH;
    players.words[player + _Player.GRAPH_TIME] = this._stage.clock;
    this._copy_words(player, words, at);
    this._runner.evaluate(player, this._stage.clock);
    let layer: int = players.tags[player + _Player.FIRST];
    while (layer !== _Layer.NONE) {
      players.layers.tags[layer + _Layer.STAGE] = _Layer.STAGE_STOPPED;
      layer = players.layers.tags[layer + _Layer.NEXT];
    }
    this._copy_words(player, words, at);
    players.words[player + _Player.GRAPH_WAKE] = this._stage.clock;
  }

  /** Makes a cleared player one instance's copy. `offset` is how far its loops are ahead, in cycles. */
  fill_player(player: int, id: int, offset: float, heard_until: float): void {
    const players: _Players = this._stage.players;
    const layers: _Layers = players.layers;
    players.tags[player + _Player.KIND] = _Player.KIND_GRAPH;
    players.tags[player + _Player.SOURCE] = players.tags[_Player.SHARED + _Player.SOURCE];
    players.set_flag(player, _Player.FOLLOWS_AUTOPLAY, true);
    this.give_words(player, id, offset);
    let earlier: int = _Layer.NONE;
    let shared: int = players.tags[_Player.SHARED + _Player.FIRST];
    while (layers.tags[shared + _Layer.ROLE] === _Layer.ROLE_CURRENT) {
      const layer: int = layers.create_copy(shared);
      layers.shift(layer, offset);
      layers.catch_up(layer, heard_until);
      players.insert_after(player, earlier, layer);
      earlier = layer;
      shared = layers.tags[shared + _Layer.NEXT];
    }
  }

  give_words(player: int, id: int, offset: float): void {
    const players: _Players = this._stage.players;
    const base: int = this._copy_words(player, players.graph_words, players.tags[_Player.SHARED + _Player.GRAPH]);
    players.graph_words[base + _GraphWords.ID] = float(id);
    players.graph_words[base + _GraphWords.OFFSET] = offset;
    players.words[player + _Player.GRAPH_TIME] = players.words[_Player.SHARED + _Player.GRAPH_TIME];
    players.words[player + _Player.GRAPH_WAKE] = players.words[_Player.SHARED + _Player.GRAPH_WAKE];
  }

  /** Returns the address of the player's words. */
  _copy_words(player: int, words: PackedFloat64Array, at: int): int {
    const players: _Players = this._stage.players;
    const base: int = players.provide_graph_words(player);
    const target: PackedFloat64Array = players.graph_words;
    for (const offset of range(players.graph_size)) target[base + offset] = words[at + offset];
    return base;
  }
}
