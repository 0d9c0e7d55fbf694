// Plays vertex animation. src/data/layout.ts gives the records, and shaders/parts/frames.inc the pose.

uniform highp sampler2DArray gat_vertices : filter_nearest, repeat_disable;
// The columns of a frame, the words of a record, and the texture's page shift.
uniform ivec3 gat_vertex_layout;
uniform vec3 gat_offset_low;
uniform vec3 gat_offset_size;

struct GatVertex {
	vec3 gat_offset;
	vec3 gat_normal;
	vec3 gat_tangent;
};

vec3 gat_unfold_normal(vec2 folded) {
	float height = 1.0 - abs(folded.x) - abs(folded.y);
	return normalize(vec3(folded - sign(folded) * max(-height, 0.0), height));
}

void gat_add_frame(inout GatVertex sum, float frame, int column, float weight, bool has_tangent) {
	int address = (int(frame * GAT_FRAME_UNIT + 0.5) * gat_vertex_layout.x + column) * gat_vertex_layout.y;
	vec4 first = vec4(gat_page_bytes(gat_vertices, gat_vertex_layout.z, address));
	vec4 second = vec4(gat_page_bytes(gat_vertices, gat_vertex_layout.z, address + 1));
	vec3 shares = (vec3(first.x, first.z, second.x) + vec3(first.y, first.w, second.y) * 256.0) / 65535.0;
	sum.gat_offset += (gat_offset_low + gat_offset_size * shares) * weight;
	sum.gat_normal += gat_unfold_normal(vec2(second.z, second.w) / 127.5 - 1.0) * weight;
	if (has_tangent) {
		sum.gat_tangent += (vec3(gat_page_bytes(gat_vertices, gat_vertex_layout.z, address + 2).rgb) / 127.5 - 1.0) * weight;
	}
}

// `number` is CUSTOM1.x. The directions are not unit vectors, and the tangent is zero unless it is wanted and stored.
GatVertex gat_play_frames(GatInstance found, float number, bool wants_tangent) {
	GatVertex sum = GatVertex(vec3(0.0), vec3(0.0, 1e-6, 0.0), vec3(0.0));
	bool has_tangent = wants_tangent && gat_vertex_layout.y == GAT_VERTEX_WORDS_WITH_TANGENT;
	for (int index = 0; index < GAT_FRAME_BINDS * 3; index++) {
		vec4 layer = gat_fetch(gat_bind_texel(found, index / 3), index % 3);
		if (layer.w <= 0.0) {
			break;
		}
		gat_add_frame(sum, layer.x, int(number) - 1, layer.w * (1.0 - layer.z), has_tangent);
		gat_add_frame(sum, layer.y, int(number) - 1, layer.w * layer.z, has_tangent);
	}
	return sum;
}
