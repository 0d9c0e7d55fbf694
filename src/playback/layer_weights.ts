import { _Layout } from '../data/layout';
import { _ClipTable } from './clip_table';
import { _Layer } from './layer';

/** Each layer's say in one joint. shaders/parts/blending.inc follows the same rules. */
export class _LayerWeights extends RefCounted {
  /**
   * The layers' weights must be set. As in AnimationPlayer, those beneath the overrides are divided among the clips
   * that have a track for the joint. As in a filtered Blend2, a replacing override takes its weight from all below.
   */
  static list(table: _ClipTable, layers: _Layer[], joint: int): PackedFloat64Array {
    const weights: PackedFloat64Array = PackedFloat64Array();
    const totals: PackedFloat64Array = PackedFloat64Array([0.0, 0.0, 0.0]);
    for (const layer of layers) {
      const entry: int = table.clips[layer.slot]._entry_of(joint);
      const say: float =
        layer.channel > 0 ? table.masks[layer.mask][joint] : float((entry & _Layout.ENTRY_TRACKED) !== 0);
      weights.append(layer.weight * say);
      if (!layer.is_additive) totals[layer.channel] += layer.weight * say;
    }
    if (totals[0] <= 0.0) {
      weights[0] = 1.0;
      totals[0] = 1.0;
    }
    const under_top: float = maxf(0.0, 1.0 - totals[2]);
    const under_both: float = (under_top * maxf(0.0, 1.0 - totals[1])) / totals[0];
    for (const index of range(layers.size())) {
      if (layers[index].channel < 2) weights[index] *= layers[index].channel === 0 ? under_both : under_top;
    }
    return weights;
  }

  static find_share_beneath(table: _ClipTable, layers: _Layer[], joint: int): float {
    const left: PackedFloat64Array = PackedFloat64Array([1.0, 1.0, 1.0]);
    for (const layer of layers)
      if (layer.channel > 0 && !layer.is_additive) left[layer.channel] -= layer.weight * table.masks[layer.mask][joint];
    return maxf(0.0, left[1]) * maxf(0.0, left[2]);
  }
}
