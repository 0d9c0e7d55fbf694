import { _Footing } from '../../../../src/core/ground/footing';
import { _Ground } from '../../../../src/core/ground/ground';
import { _Placing } from './placing';

/** A navigator with nobody on its ground. */
export class _NavigatorParts extends RefCounted {
  ground: _Ground = new _Ground();
  footing: _Footing = new _Footing(this.ground);
  placing: _Placing = new _Placing();

  _follow_ground(): void {}
}
