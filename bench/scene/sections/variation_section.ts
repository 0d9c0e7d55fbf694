import { _Albedo } from '../../../src/data/albedo';
import { GatColorRegion } from '../../../src/data/variation/gat_color_region';
import { GatTextureVariants } from '../../../src/data/variation/gat_texture_variants';
import { GatVariation } from '../../../src/data/variation/gat_variation';
import { GatMultiMeshInstance3D } from '../../../src/nodes/gat_multi_mesh_instance_3d';
import { _SurfacePicker } from '../../../src/nodes/surface_picker';
import { _Cast } from '../cast';
import { _Field } from '../field';
import { _Meter } from '../meter';

/** The field's crowd, without and with a variation. */
export class _VariationSection extends RefCounted {
  _meter: _Meter;
  _cast: _Cast;

  constructor(meter: _Meter, cast: _Cast) {
    super();
    this._meter = meter;
    this._cast = cast;
  }

  /** The two take turns, since a machine's speed drifts by more than they differ. */
  async run(count: int): Promise<unknown> {
    const field: _Field = this._cast.create_field(count);
    this._meter.root.add_child(field);
    const variation: GatVariation = this._create_variation();
    const result: Dictionary<string, Dictionary> = {};
    for (const _turn of range(_VariationSection.TURNS)) {
      for (const name of ['plain', 'varied']) {
        const crowd: GatMultiMeshInstance3D = this._cast.start_crowd(this._cast.create_crowd(field));
        if (name === 'varied') crowd.variation = variation;
        field.add_child(crowd);
        await this._meter.warm_up(crowd);
        const timing: Dictionary = await this._meter.time_frames(4.0);
        if (!result.has(name) || (timing.get('frameMs') as float) < (result.get(name).get('frameMs') as float))
          result.set(name, timing);
        this._meter.save_picture(`variation-${name}`);
        crowd.free();
      }
    }
    field.free();
    const report: Dictionary = result as Dictionary;
    report.set('regions', variation.color_regions.size());
    report.set('textures', variation.texture_variants.is_empty() ? 0 : _VariationSection.TEXTURES);
    return report;
  }

  _create_variation(): GatVariation {
    const regions: GatColorRegion[] = [];
    for (const source of this._pick_colors()) {
      const region: GatColorRegion = new GatColorRegion();
      region.name = `region ${regions.size()}`;
      region.source_colors = PackedColorArray([source]);
      region.palette = PackedColorArray([Color.FIREBRICK, Color.SEA_GREEN, Color.ROYAL_BLUE, Color.GOLD, Color.IVORY]);
      regions.append(region);
    }
    const variation: GatVariation = new GatVariation();
    variation.color_regions = regions;
    variation.size_range = Vector2(0.9, 1.1);
    const slot: string = this._cast.character.get_material_names()[0];
    const image: Image | null = _Albedo.read_image(new _Albedo(this._cast.character.get_material(slot)).texture);
    if (image === null) return variation;
    image.generate_mipmaps();
    const textures: Texture2D[] = [];
    for (const _copy of range(_VariationSection.TEXTURES))
      textures.append(ImageTexture.create_from_image(image) as Texture2D);
    const variants: GatTextureVariants = new GatTextureVariants();
    variants.name = 'skin';
    variants.material = slot;
    variants.textures = textures;
    const sets: GatTextureVariants[] = [variants];
    variation.texture_variants = sets;
    return variation;
  }

  /** The first different colours that clicks find on the model's front and back. */
  _pick_colors(): PackedColorArray {
    const model: GatMultiMeshInstance3D = new GatMultiMeshInstance3D();
    model.character = this._cast.character;
    model.instance_count = 1;
    const picker: _SurfacePicker = new _SurfacePicker(model, model._gat_state);
    const box: AABB = this._cast.character._meshes[0].get_aabb();
    const colors: PackedColorArray = PackedColorArray();
    for (const click of range(_VariationSection.CLICKS)) {
      const height: float = box.position.y + box.size.y * fmod(0.5 + click * 0.618034, 1.0);
      const point: Vector3 = Vector3(box.size.y * 0.05, height, box.size.length() * (click % 2 === 0 ? 1.0 : -1.0));
      const hit: Dictionary = picker.pick(0, point, Vector3(point.x, point.y, -point.z));
      if (hit.is_empty() || colors.size() === _VariationSection.REGIONS) continue;
      if (!colors.has(hit.get('color') as Color)) colors.append(hit.get('color') as Color);
    }
    model.free();
    return colors;
  }
}

export namespace _VariationSection {
  export const TURNS: int = 3;
  export const CLICKS: int = 16;
  export const REGIONS: int = 4;
  export const TEXTURES: int = 4;
}
