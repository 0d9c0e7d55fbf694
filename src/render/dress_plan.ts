import { _Looks } from '../core/space/looks';
import { _DressLayout } from '../data/dress_layout';
import { _FrameLayout } from '../data/frame_layout';
import { _CrowdState } from '../playback/crowd_state';

/** What the passes must resolve for each instance, as the crowd's variation and overrules stand now. */
export class _DressPlan extends RefCounted {
  /** USES_LOADOUTS and USES_DRESS, or 0 for a crowd with nothing to resolve. */
  uses: int = 0;
  /** The texels of one instance's dress, or 0. */
  texels: int = 0;
  /** The words of one instance's overrules, or 0 if none are sent. */
  overrule_words: int = 0;
  _rules: PackedInt32Array;
  _version: int;

  constructor(state: _CrowdState, features: int) {
    super();
    this._rules = state.wardrobe.words;
    this._version = state.wardrobe.version;
    if (state.wardrobe.has_loadouts) this.uses = _FrameLayout.USES_LOADOUTS;
    if ((features & _Looks.DRESS_FEATURES) !== 0) {
      this.uses = this.uses | _FrameLayout.USES_DRESS;
      this.texels = _DressLayout.DRESS_REGIONS + this._rules[_DressLayout.RULES_REGION_COUNT];
    }
    if (this.uses !== 0) this.overrule_words = state.core.get_overrule_words();
  }

  /** `features` is the looks' FEATURE_ flags. */
  is_outdated(state: _CrowdState, features: int): boolean {
    const has_dress: boolean = (features & _Looks.DRESS_FEATURES) !== 0;
    if (this.uses === 0) return has_dress || state.wardrobe.has_loadouts;
    if (has_dress !== (this.texels !== 0) || this._version !== state.wardrobe.version) return true;
    return this.overrule_words !== state.core.get_overrule_words();
  }

  /** Ends a back end's plan with the rules. */
  add_to(words: PackedInt32Array): void {
    if (this.uses === 0) return;
    words[_FrameLayout.PLAN_RULES_ADDRESS] = words.size();
    words[_FrameLayout.PLAN_OVERRULE_WORDS] = this.overrule_words;
    words[_FrameLayout.PLAN_DRESS_TEXELS] = this.texels;
    words.append_array(this._rules);
  }
}
