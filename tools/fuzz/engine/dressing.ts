import { GatHealthBar } from '../../../src/data/attachments/gat_health_bar';
import { GatAttachment } from '../../../src/data/gat_attachment';
import { GatColorRegion } from '../../../src/data/variation/gat_color_region';
import { GatLoadoutGroup } from '../../../src/data/variation/gat_loadout_group';
import { GatTextureVariants } from '../../../src/data/variation/gat_texture_variants';
import { GatVariation } from '../../../src/data/variation/gat_variation';
import { _Dice } from './dice';

/** Makes up attachments and variations for a game's crowd. */
export class _Dressing extends RefCounted {
  static create_attachments(): GatAttachment[] {
    const attachments: GatAttachment[] = [];
    for (const name of _Dressing.PROPS) {
      const prop: GatAttachment = new GatAttachment();
      prop.name = StringName(name);
      prop.mesh = new BoxMesh();
      prop.visible_by_default = attachments.size() !== 1;
      attachments.append(prop);
    }
    const bar: GatHealthBar = new GatHealthBar();
    bar.name = StringName(_Dressing.BAR);
    attachments.append(bar);
    return attachments;
  }

  /** Each has other regions, so that those of a game outnumber the slots. */
  static create_variation(dice: _Dice): GatVariation {
    const variation: GatVariation = new GatVariation();
    variation.random_seed = dice.below(100);
    const group: GatLoadoutGroup = new GatLoadoutGroup();
    group.name = StringName(_Dressing.GROUP);
    group.none_weight = dice.below(2);
    for (const name of _Dressing.PROPS) if (dice.chance(0.8)) group.weights.set(StringName(name), float(dice.below(3)));
    variation.groups.append(group);
    variation.prop_chances.set(StringName(_Dressing.PROPS[dice.below(3)]), 0.5);
    for (const region_name of _Dressing.REGIONS) {
      const region: GatColorRegion = new GatColorRegion();
      region.name = StringName(dice.chance(0.7) ? region_name : `other ${dice.below(1000)} than ${region_name}`);
      region.palette = PackedColorArray([Color.RED, Color.TRANSPARENT, Color.TEAL]).slice(dice.below(4));
      variation.color_regions.append(region);
    }
    const skins: GatTextureVariants = new GatTextureVariants();
    skins.name = StringName(_Dressing.TEXTURES);
    for (const _index of range(1 + dice.below(4))) skins.textures.append(new PlaceholderTexture2D());
    variation.texture_variants.append(skins);
    return variation;
  }
}

export namespace _Dressing {
  export const PROPS: string[] = ['axe', 'bow', 'club'];
  export const REGIONS: string[] = ['shirt', 'team', 'hair', 'boots'];
  export const GROUP: string = 'weapon';
  export const TEXTURES: string = 'skin';
  export const BAR: string = 'health';
}
