import { afterEach, describe, expect, it, vi } from 'vitest';
import { classifyDevice, detectFeatures } from '../../../src/render/features.js';

const WEBKIT = 'AppleWebKit/605.1.15 (KHTML, like Gecko)';
const CHROME = `Mozilla/5.0 (Windows NT 10.0; Win64; x64) ${WEBKIT} Chrome/126.0.0.0 Safari/537.36`;
const FIREFOX =
  'Mozilla/5.0 (Macintosh; Intel Mac OS X 10.15; rv:128.0) Gecko/20100101 Firefox/128.0';
const ANDROID = `Mozilla/5.0 (Linux; Android 10; K) ${WEBKIT} Chrome/126.0.0.0 Mobile Safari/537.36`;
const MAC = `Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) ${WEBKIT} Version/17.5 Safari/605.1.15`;
const IPHONE = `Mozilla/5.0 (iPhone; CPU iPhone OS 17_5 like Mac OS X) ${WEBKIT} CriOS/126.0 Mobile/15E148`;

describe('classifyDevice', () => {
  it.each([
    ['ANGLE (Google, Vulkan 1.3.0 (SwiftShader Device (Subzero)), SwiftShader driver)', 'none'],
    ['llvmpipe (LLVM 15.0.6, 256 bits)', 'none'],
    ['softpipe', 'none'],
    ['ANGLE (Microsoft, Microsoft Basic Render Driver Direct3D11 vs_5_0 ps_5_0, D3D11)', 'none'],
    ['ANGLE (NVIDIA, NVIDIA GeForce RTX 3060 Direct3D11 vs_5_0 ps_5_0, D3D11)', 'high'],
    ['ANGLE (AMD, AMD Radeon RX 6700 XT Direct3D11 vs_5_0 ps_5_0, D3D11)', 'high'],
    ['ANGLE (Apple, ANGLE Metal Renderer: Apple M2, Unspecified Version)', 'high'],
    ['ANGLE (Intel, Intel(R) UHD Graphics 620 Direct3D11 vs_5_0 ps_5_0, D3D11)', 'medium'],
    ['ANGLE (Intel, Intel(R) HD Graphics 630 Direct3D11 vs_5_0 ps_5_0, D3D11)', 'medium'],
    ['ANGLE (Intel, Intel(R) HD Graphics 4000 Direct3D11 vs_5_0 ps_5_0, D3D11)', 'low'],
    ['Intel(R) HD Graphics, or similar', 'medium'],
    ['Mali-T830', 'low'],
    ['Mali-G31', 'low'],
    ['Mali-G310', 'medium'],
    ['Mali-G78', 'medium'],
    ['Adreno (TM) 506', 'low'],
    ['Adreno (TM) 740', 'medium'],
    ['PowerVR Rogue GE8320', 'low'],
    ['PowerVR SGX 544MP', 'low'],
    ['PowerVR D-Series DXT-48-1536', 'medium'],
    ['PowerVR B-Series BXM-8-256', 'medium'],
    ['Mali-400 MP', 'low'],
    ['Mali-G720-Immortalis MC12', 'medium'],
    ['Adreno (TM) X1-85', 'medium'],
    ['Mali-T760, or similar', 'medium'],
    ['Mali-T628, or similar', 'medium'],
    ['Mali-G51, or similar', 'medium'],
    ['PowerVR SGX 540, or similar', 'medium'],
    ['llvmpipe, or similar', 'none'],
    ['Generic Renderer', 'medium'],
    ['Something new', 'medium'],
  ])('%s has the tier %s', (renderer, gpuTier) => {
    const emulated = gpuTier === 'none';
    expect(classifyDevice(renderer, CHROME, 0)).toMatchObject({ gpuTier, emulated });
  });

  it.each([
    ['Chrome', CHROME, 10, { mobile: false, safari: false, iOS: false }],
    ['Firefox on a Mac', FIREFOX, 0, { mobile: false, safari: false, iOS: false }],
    ['Android', ANDROID, 5, { mobile: true, safari: false, iOS: false }],
    ['Safari', MAC, 0, { mobile: false, safari: true, iOS: false, maxCanvasArea: 268_435_456 }],
    ['an iPad', MAC, 5, { mobile: true, safari: true, iOS: true, maxCanvasArea: 16_777_216 }],
    ['Chrome on an iPhone', IPHONE, 5, { mobile: true, safari: true, iOS: true }],
  ])('knows %s', (_, agent, touchPoints, expected) => {
    expect(classifyDevice('Apple GPU', agent, touchPoints)).toMatchObject(expected);
  });

  it.each([
    ['Mali-T830', ANDROID, 'low', 1.5],
    ['Intel HD Graphics 3000', CHROME, 'medium', 1.5],
    ['Adreno (TM) 740', ANDROID, 'high', 2],
    ['Mali-T760, or similar', ANDROID, 'high', 2],
    // Firefox masked names before it began to say so.
    ['Mali-T760', FIREFOX, 'high', 3],
    ['llvmpipe', CHROME, 'high', 3],
    ['', CHROME, 'high', 3],
  ])('starts "%s" where it can keep up', (renderer, agent, initialQuality, maxPixelRatio) => {
    expect(classifyDevice(renderer, agent, 0)).toMatchObject({ initialQuality, maxPixelRatio });
  });
});

describe('detectFeatures in Node', () => {
  afterEach(() => vi.restoreAllMocks());

  it('touches WebAssembly only when simd is read', () => {
    const validate = vi.spyOn(WebAssembly, 'validate');
    const features = detectFeatures();
    expect(validate).not.toHaveBeenCalled();
    expect(features.simd).toBe(true);
    expect(validate).toHaveBeenCalledOnce();
  });

  it('reports no WebGL, and looks once', () => {
    expect(detectFeatures()).toMatchObject({ webgl: 0, gpuTier: 'none', emulated: false });
    expect(detectFeatures()).toBe(detectFeatures());
  });
});
