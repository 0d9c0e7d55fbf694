import { _FrameLayout } from '../../data/frame_layout';
import { _ClipNodes } from './clip_nodes';
import { _GraphWords } from './graph_words';
import { _Node } from './node';
import { _Walk } from './walk';
import { _Weights } from './weights';

/** The nodes whose one word is an amount, a scale or a seek. */
export class _BlendNodes extends _ClipNodes {
  /** Blend2, Blend3, Add2 and Add3. With three inputs, the middle one plays alone at an amount of 0. */
  _visit_blend(node: int, speed: float, seek: float, parts: int, role: int): int {
    const amount: float = this._words[this._base + this.tags[node + _Node.AT]];
    const has_three: boolean = this.tags[node + _Node.INPUT_COUNT] === 3;
    const middle: int = node + (has_three ? _Node.SECOND_INPUT : _Node.INPUTS);
    let below: int = _Walk.NO_LEAD;
    if (has_three) below = this._visit_over(node, node + _Node.INPUTS, speed, seek, parts, role, maxf(0.0, -amount));
    const under: int = this._weigh_under(node, parts, has_three ? absf(amount) : amount, 0.0);
    const lead: int = this._visit(this.tags[middle], this._speed_for(node, under, speed), seek, under, role);
    const upper: float = has_three ? maxf(0.0, amount) : amount;
    const above: int = this._visit_over(node, middle + _Node.INPUT_SIZE, speed, seek, parts, role, upper);
    if (this.tags[node + _Node.IS_ADDED] === 1) return lead;
    if (amount > 0.5) return above;
    return has_three && amount < -0.5 ? below : lead;
  }

  _visit_subtract(node: int, speed: float, seek: float, parts: int, role: int): int {
    const amount: float = this._words[this._base + this.tags[node + _Node.AT]];
    this._visit_over(node, node + _Node.SECOND_INPUT, speed, seek, parts, role, -amount);
    return this._visit(this.tags[node + _Node.INPUTS], this._speed_for(node, parts, speed), seek, parts, role);
  }

  _visit_over(node: int, input: int, speed: float, seek: float, parts: int, role: int, amount: float): int {
    const over: int = this._scale(parts, this.tags[node + _Node.GROUPS], amount, 0.0, _Weights.NONE);
    return this._visit(this.tags[input], this._speed_for(node, over, speed), seek, over, this._lay_over(node, role));
  }

  _visit_scale(node: int, speed: float, seek: float, parts: int, role: int): int {
    const scale: float = this._words[this._base + this.tags[node + _Node.AT]];
    const scaled: float = clampf(speed * scale, -_Node.LARGEST_FACTOR, _Node.LARGEST_FACTOR);
    return this._visit(this.tags[node + _Node.INPUTS], scaled, seek, parts, role);
  }

  _visit_seek(node: int, speed: float, seek: float, parts: int, role: int): int {
    const at: int = this._base + this.tags[node + _Node.AT];
    const time: float = this._words[at] >= 0.0 ? maxf(this._words[at], this.reals[node + _Node.SEEK_LEAST]) : seek;
    this._words[at] = _GraphWords.NO_SEEK;
    return this._visit(this.tags[node + _Node.INPUTS], speed, time, parts, role | _FrameLayout.FLAG_EXACT);
  }
}
