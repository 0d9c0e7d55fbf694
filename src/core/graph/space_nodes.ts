import { _FrameLayout } from '../../data/frame_layout';
import { _BlendNodes } from './blend_nodes';
import { _GraphWords } from './graph_words';
import { _Node } from './node';
import { _SpaceWeights } from './space_weights';
import { _Walk } from './walk';
import { _Weights } from './weights';

/** BlendSpace1D and BlendSpace2D. The points around the position all run, even those with no weight. */
export class _SpaceNodes extends _BlendNodes {
  _space_weights: _SpaceWeights = new _SpaceWeights(this.tags, this.reals);

  _visit_space(node: int, speed: float, seek: float, parts: int, role: int): int {
    const tags: PackedInt64Array = this.tags;
    const words: PackedFloat64Array = this._words;
    const position: int = this._base + tags[node + _Node.SPACE_POSITION];
    const y: float = tags[node + _Node.SPACE_IS_FLAT] === 1 ? words[position + 1] : 0.0;
    const heaviest: int = this._space_weights.weigh(node, words[position], y);
    const end: int = node + _Node.INPUTS + tags[node + _Node.INPUT_COUNT] * _Node.INPUT_SIZE;
    const is_cyclic: boolean = tags[node + _Node.SPACE_IS_CYCLIC] === 1;
    // Clips that run in step need no time handed over.
    const hands_over: boolean = tags[node + _Node.SPACE_IS_DISCRETE] === 1 && !is_cyclic;
    const own_seek: float = hands_over ? this._hand_over(node, heaviest, seek) : seek;
    const cycle: float = is_cyclic ? this._find_cycle(node, end) : 0.0;
    let lead: int = _Walk.NO_LEAD;
    for (const point of range(node + _Node.INPUTS, end, _Node.INPUT_SIZE)) {
      const weight: float = this.reals[point + _Node.POINT_WEIGHT];
      if (weight === _SpaceWeights.NOT_AROUND && tags[node + _Node.IS_SYNCED] === 0) continue;
      const weighed: int = this._scale(parts, _Node.EVERY_GROUP, maxf(0.0, weight), 0.0, _Weights.NONE);
      const pace: float = is_cyclic ? (speed * this._length_of(point)) / cycle : speed;
      if (point === heaviest) {
        lead = this._visit(tags[point], pace, own_seek, weighed, role);
        continue;
      }
      const time: float = is_cyclic && seek > 0.0 ? (seek * this._length_of(point)) / this._length_of(heaviest) : seek;
      const hearing: int = weight >= this._stage.event_weight_threshold ? _FrameLayout.FLAG_LIGHTER : _Walk.SILENT;
      this._visit(tags[point], pace, time, weighed, role | hearing);
    }
    words[this._base + tags[node + _Node.AT] + _GraphWords.SPACE_LEAD] = float(lead);
    return lead;
  }

  _length_of(point: int): float {
    return this.reals[this.tags[point] + _Node.CLIP_LENGTH];
  }

  _find_cycle(node: int, end: int): float {
    if (this.reals[node + _Node.SPACE_CYCLE] > 0.0) return this.reals[node + _Node.SPACE_CYCLE];
    let seconds: float = 0.0;
    for (const point of range(node + _Node.INPUTS, end, _Node.INPUT_SIZE))
      seconds += maxf(0.0, this.reals[point + _Node.POINT_WEIGHT]) * this._length_of(point);
    return seconds;
  }

  /** The seek for a discrete point. As in the engine, a new one takes up the old one's time in both discrete modes. */
  _hand_over(node: int, point: int, seek: float): float {
    const at: int = this._base + this.tags[node + _Node.AT];
    const before: float = this._words[at];
    this._words[at] = float(point - node - _Node.INPUTS) / float(_Node.INPUT_SIZE);
    const carries: boolean = before >= 0.0 && this.tags[node + _Node.SPACE_CARRIES] === 1;
    if (this._words[at] === before || (seek >= 0.0 && !carries)) return seek;
    return this._position_of(int(this._words[at + _GraphWords.SPACE_LEAD]));
  }
}
