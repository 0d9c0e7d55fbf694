// The floats of the pose program, which is in the crowd's plan.

float gat_plan_float(int address) {
	return intBitsToFloat(gat_plan_word(address));
}

vec3 gat_plan_vec3(int address) {
	return vec3(gat_plan_float(address), gat_plan_float(address + 1), gat_plan_float(address + 2));
}

vec4 gat_plan_vec4(int address) {
	return vec4(gat_plan_vec3(address), gat_plan_float(address + 3));
}

GatRows gat_plan_rows(int address) {
	return GAT_ROWS(gat_plan_vec4(address), gat_plan_vec4(address + 4), gat_plan_vec4(address + 8));
}
