import { GatMultiMeshInstance3D } from '../../src/nodes/gat_multi_mesh_instance_3d';
import { _Cast } from './cast';
import { _Field } from './field';
import { _Meter } from './meter';

/** The field as one MultiMesh of lit, alpha-tested quads, which all show one still picture of the character. */
export class _Quads extends MultiMeshInstance3D {
  /** Of a quad, in metres. */
  size: Vector2 = Vector2.ZERO;

  /** Photographs the character from the direction of the field's camera, and crops the quads to it. */
  async fill(meter: _Meter, cast: _Cast, field: _Field): Promise<void> {
    const facing: Basis = field.camera.basis;
    const photo: Image = await this._photograph(meter, cast, facing);
    const crop: Rect2i = photo.get_used_rect();
    const material: StandardMaterial3D = new StandardMaterial3D();
    material.albedo_texture = ImageTexture.create_from_image(photo.get_region(crop) as Image);
    material.transparency = BaseMaterial3D.TRANSPARENCY_ALPHA_SCISSOR;
    material.texture_filter = BaseMaterial3D.TEXTURE_FILTER_NEAREST;
    this.size = gd.ops.mul(Vector2(crop.size), _Quads.PHOTO_METRES / _Quads.PHOTO_TEXELS);
    const quad: QuadMesh = new QuadMesh();
    quad.size = this.size;
    quad.center_offset = Vector3(0.0, this.size.y / 2.0, 0.0);
    quad.material = material;

    const instances: MultiMesh = new MultiMesh();
    instances.transform_format = MultiMesh.TRANSFORM_3D;
    instances.mesh = quad;
    instances.instance_count = field.count;
    for (const id of range(field.count))
      instances.set_instance_transform(id, Transform3D(facing, field.place(id).origin));
    this.multimesh = instances;
  }

  async _photograph(meter: _Meter, cast: _Cast, facing: Basis): Promise<Image> {
    const studio: SubViewport = new SubViewport();
    studio.size = Vector2i(_Quads.PHOTO_TEXELS, _Quads.PHOTO_TEXELS);
    studio.own_world_3d = true;
    studio.transparent_bg = true;
    studio.debug_draw = Viewport.DEBUG_DRAW_UNSHADED;
    studio.render_target_update_mode = SubViewport.UPDATE_ALWAYS;
    const stage: _Field = cast.create_field(1);
    stage.ground.hide();
    stage.sun.hide();
    stage.camera.set_orthogonal(_Quads.PHOTO_METRES, 0.1, 20.0);
    stage.camera.transform = Transform3D(facing, Vector3(0.0, 0.9, 0.0)).translated_local(Vector3(0.0, 0.0, 10.0));
    const model: GatMultiMeshInstance3D = cast.start_crowd(cast.create_crowd(stage));
    stage.add_child(model);
    studio.add_child(stage);
    meter.root.add_child(studio);
    await meter.warm_up(model);
    const photo = (studio.get_texture() as ViewportTexture).get_image() as Image;
    studio.free();
    return photo;
  }
}

export namespace _Quads {
  export const PHOTO_TEXELS: int = 128;
  export const PHOTO_METRES: float = 4.0;
}
