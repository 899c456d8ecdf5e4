#version 330 core
flat in vec4 ink;
out vec4 result;

void main() {
    vec2 off = 2.0 * gl_PointCoord - 1.0;
    result = vec4(ink.rgb, 1.0) * ink.a * (1.0 - smoothstep(0.0, 1.0, dot(off, off)));
}
