import { _Cues } from '../cues';
import { _Layer } from '../layer';
import { _Player } from '../player';
import { _Parameter } from './parameter';
import { _Runner } from './runner';
import { _Walk } from './walk';

/** The one run of a graph that all instances follow until they are told something of their own. */
export class _SharedRun extends RefCounted {
  runner: _Runner;
  player: _Player = new _Player();

  /** `defaults` are by parameter name. Those that the graph cannot take are passed over. */
  constructor(graph_runner: _Runner, defaults: Dictionary, clock: float) {
    super();
    this.runner = graph_runner;
    const words: PackedFloat64Array = graph_runner.plan.words.duplicate();
    for (const name of graph_runner.plan.keep_valid(defaults).keys()) {
      const parameter: _Parameter = graph_runner.plan.parameters.get(str(name as int));
      parameter.write(words, parameter.encode(defaults.get(name)));
    }
    this.begin(this.player, words, clock);
  }

  /** There is a pose at once, but the graph goes on only as time does, by the parameters that it has then. */
  begin(target: _Player, words: PackedFloat64Array, clock: float): void {
    target.kind = _Player.KIND_GRAPH;
    target.graph_time = clock;
    target.graph_words = words.duplicate();
    this.runner.evaluate(target, clock);
    for (const layer of target.current) layer.stage = _Layer.STAGE_STOPPED;
    target.graph_words = words;
    target.graph_wake = clock;
  }

  /** Has a new player go on from where one on another rig is. Words mean the same on any rig. */
  take_over(target: _Player, old: _Player, clock: float): void {
    if (old.kind === _Player.KIND_GRAPH) {
      this.runner.catch_up(old, old.time_at(clock));
      target.speed = old.speed;
      if (old.paused_at !== INF) target.pause(clock);
    }
    this.begin(target, old.graph_words, clock);
  }

  /** One instance's copy. `offset` is how far its loops are ahead, in cycles. */
  create_player(id: int, offset: float, heard_until: float): _Player {
    const copy: _Player = new _Player();
    copy.kind = _Player.KIND_GRAPH;
    copy.source = this.player.source;
    copy.follows_autoplay = true;
    this.give_words(copy, id, offset);
    for (const shared of this.player.current) {
      const layer: _Layer = new _Layer();
      layer.copy(shared);
      layer.shift(offset);
      _Cues.catch_up(layer, heard_until);
      copy.current.append(layer);
    }
    return copy;
  }

  give_words(target: _Player, id: int, offset: float): void {
    target.graph_words = this.player.graph_words.duplicate();
    target.graph_words[_Walk.ID] = id;
    target.graph_words[_Walk.OFFSET] = offset;
    target.graph_time = this.player.graph_time;
    target.graph_wake = this.player.graph_wake;
  }
}
