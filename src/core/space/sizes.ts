import { _DressLayout } from '../../data/dress_layout';
import { _Lots } from '../dress/lots';

/** How much larger than its transform says each instance is. shaders/parts/instances.inc does the same. */
export class _Sizes extends RefCounted {
  least: float = 1.0;
  most: float = 1.0;
  seed_bits: int = 0;

  find(id: int): float {
    if (this.least === this.most) return this.least;
    return this.least + (this.most - this.least) * _Lots.draw(id, _DressLayout.SALT_SIZE, this.seed_bits);
  }
}
