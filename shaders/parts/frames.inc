// The pose of vertex animation: which stored frames an instance shows, and how much of each.

vec4 gat_frames_of(GatCursor cursor, float share) {
	float blend = cursor.interpolation == GAT_INTERPOLATION_STEPPED ? float(cursor.blend > GAT_STEP_THRESHOLD) : cursor.blend;
	return vec4(vec2(float(gat_rig_word(cursor.frame)), float(gat_rig_word(cursor.frame + 1))) / GAT_FRAME_UNIT, blend, share);
}

// Layers that find no row give their weight to the first, so the mesh keeps its size.
GatRows gat_list_frames(inout GatPlaying playing, int bind) {
	GatRows rows = GatRows(0.0);
	vec3 totals = gat_sum_channels(playing, 0);
	int record = playing.overflow;
	int place = 0;
	for (int index = 0; index < playing.count || record != 0; index++) {
		GatVoice voice = gat_voice_at(playing, index, record);
		float share = gat_layer_share(voice.flags, gat_joint_weight(voice, playing.current_weight, 0, GAT_ENTRY_TRACKED), totals, index == 0);
		if (share > 0.0) {
			vec4 frames = gat_frames_of(voice.cursor, share);
			for (int row = 0; row < 3; row++) {
				rows[row] = place == bind * 3 + row ? frames : rows[row];
			}
			rows[0].w += bind == 0 && place >= GAT_FRAME_BINDS * 3 ? share : 0.0;
			place++;
		}
	}
	return rows;
}
