import { _FrameLayout } from '../../data/frame_layout';
import { _GraphWords } from './graph_words';
import { _Node } from './node';
import { _ShotNodes } from './shot_nodes';
import { _Walk } from './walk';
import { _Weights } from './weights';

/** Transition nodes, which play one of their inputs. */
export class _SelectorNodes extends _ShotNodes {
  _visit_selector(node: int, speed: float, seek: float, parts: int, role: int): int {
    const tags: PackedInt64Array = this.tags;
    const words: PackedFloat64Array = this._words;
    const at: int = this._base + tags[node + _Node.AT];
    const fade: int = tags[node + _Node.SELECTOR_FADE];
    const pace: float = absf(speed);
    const own_seek: float = this._follow_choice(node, at, seek);
    const faded: float = words[at + _GraphWords.SELECTOR_FADED];
    const current: int = int(words[at + _GraphWords.SELECTOR_CURRENT]);
    let previous: int = int(words[at + _GraphWords.SELECTOR_PREVIOUS]);
    if (previous >= 0 && (seek === _GraphWords.RESET || this._reaches(this.reals[fade] - faded, pace))) {
      this._take_leave(node + _Node.INPUTS + previous * _Node.INPUT_SIZE);
      previous = -1;
      words[at + _GraphWords.SELECTOR_PREVIOUS] = -1.0;
    }
    for (const index of range(tags[node + _Node.IS_SYNCED] * tags[node + _Node.INPUT_COUNT]))
      if (index !== current && index !== previous) this._visit_choice(node, index, speed, seek, _Weights.NONE, role);

    const switches: int = this._switches;
    if (previous < 0) {
      const only: int = this._visit_choice(node, current, speed, own_seek, parts, role);
      if (this._can_switch(switches)) this._advance_choice(node, at, current, only);
      return only;
    }
    this._weigh_fade(fade, faded, pace);
    const amount: float = this._amount[0];
    const rate: float = this._amount[1];
    const coming: int = this._scale(parts, _Node.EVERY_GROUP, amount, rate, _Weights.NONE);
    const lead: int = this._visit_choice(node, current, speed, own_seek, coming, role);
    words[at + _GraphWords.SELECTOR_FADED + 1] = pace;
    const leaving: int = this._scale(parts, _Node.EVERY_GROUP, 1.0 - amount, -rate, _Weights.NONE);
    const silence: int = int(words[at + _GraphWords.SELECTOR_PREVIOUS_ROLE]);
    this._visit_choice(node, previous, speed, seek, leaving, role | silence);
    return lead;
  }

  _visit_choice(node: int, index: int, speed: float, seek: float, parts: int, role: int): int {
    const input: int = node + _Node.INPUTS + index * _Node.INPUT_SIZE;
    const exact: int = this.tags[input + _Node.INPUT_BREAKS_LOOP] * _FrameLayout.FLAG_EXACT;
    return this._visit(this.tags[input], speed, seek, parts, role | exact);
  }

  /** Asks for the next input, if the current one advances by itself and is ending. */
  _advance_choice(node: int, at: int, current: int, lead: int): void {
    const tags: PackedInt64Array = this.tags;
    const input: int = node + _Node.INPUTS + current * _Node.INPUT_SIZE;
    const count: int = tags[node + _Node.INPUT_COUNT];
    const can_repeat: boolean = tags[node + _Node.ALLOWS_SELF] === 1 && tags[input + _Node.INPUT_RESETS] === 1;
    if (tags[input + _Node.INPUT_ADVANCES] === 0 || (count === 1 && !can_repeat)) return;
    const seconds: float = this.reals[tags[node + _Node.SELECTOR_FADE]];
    if (!this._is_ending(lead, tags[input + _Node.INPUT_BREAKS_LOOP] === 1, seconds)) return;
    this._words[at] = float((current + 1) % count);
    this._words[at + _GraphWords.SELECTOR_IS_AUTOMATIC] = 1.0;
    this._switches += 1;
  }

  /** Returns the seek for the current input. */
  _follow_choice(node: int, at: int, seek: float): float {
    const words: PackedFloat64Array = this._words;
    const wanted: float = words[at];
    if (wanted < 0.0) return seek;
    const is_automatic: boolean = words[at + _GraphWords.SELECTOR_IS_AUTOMATIC] !== 0.0;
    const resets: boolean = this.tags[node + _Node.INPUTS + int(wanted) * _Node.INPUT_SIZE + _Node.INPUT_RESETS] === 1;
    words[at] = -1.0;
    words[at + _GraphWords.SELECTOR_IS_AUTOMATIC] = 0.0;
    if (wanted === words[at + _GraphWords.SELECTOR_CURRENT]) {
      if (this.tags[node + _Node.ALLOWS_SELF] === 0) return seek;
      words[at + _GraphWords.SELECTOR_PREVIOUS] = -1.0;
      return resets ? _GraphWords.RESET : seek;
    }
    words[at + _GraphWords.SELECTOR_PREVIOUS] = words[at + _GraphWords.SELECTOR_CURRENT];
    words[at + _GraphWords.SELECTOR_PREVIOUS_ROLE] = is_automatic ? 0.0 : float(_Walk.SILENT);
    words[at + _GraphWords.SELECTOR_CURRENT] = wanted;
    words[at + _GraphWords.SELECTOR_FADED] = 0.0;
    return resets && seek < 0.0 ? _GraphWords.RESET : seek;
  }
}
