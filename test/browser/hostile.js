// Html that tries to reach a server at `origin`. Each path names its way.

/** Images, style sheets and fonts: what allowing remote content lets through. Keyed by the path that each asks for. */
export function remoteContent(origin) {
  const styled = (css) => `<div style='height:4px;${css}'></div>`;
  const ways = {
    '/img': (url) => `<img src="${url}">`,
    '/image-tag': (url) => `<image src="${url}">`,
    '/spaced': (url) => `<img src=" ${url.replace('http', 'HT&#9;TP')}">`,
    '/srcset': (url) => `<img srcset="${url} 1x">`,
    '/cell': (url) => `<table><tr><td background="${url}">x</td></tr></table>`,
    '/body': (url) => `<body background="${url}">`,
    '/style': (url) => styled(`background:url(${url})`),
    '/quoted': (url) => styled(`background:URL( "${url}" )`),
    '/escaped-name': (url) => styled(String.raw`background:\75 r\6C(${url})`),
    '/escaped-url': (url) => styled(`background:url(${url.replace('h', '\\68 ')})`),
    '/unclosed': (url) => styled(`background:url(${url}`),
    '/after-string': (url) => styled(`content:"/*";background:url(${url});content:"*/"`),
    '/after-bad-string': (url) => styled(`content:"\n;background:url(${url})`),
    '/image-set': (url) => styled(`background:image-set("${url}" 1x)`),
    '/webkit-image-set': (url) => styled(`background:-webkit-image-set(url(${url}) 1x)`),
    '/variable': (url) => styled(`--a:url(${url});background:var(--a)`),
    '/list': (url) => `<ul style="list-style-image:url(${url})"><li>x</ul>`,
    '/content': (url) => `<style><!-- .c::after{content:url(${url})} --></style><p class="c">`,
    '/media': (url) => `<style>@media (1px<width){.m{background:url(${url})}}</style><p class="m">x`,
    '/font': (url) => `<style>@font-face{font-family:f;src:url(${url})}</style><p style="font-family:f">x`,
    '/import.css': (url) => `<style>@import url(${url});</style>`,
    '/import-string.css': (url) => `<style>@import/**/"${url}" screen;</style>`,
    '/import-escaped.css': (url) => String.raw`<style>@\69mport '${url}';</style>`,
    '/link.css': (url) => `<link rel="stylesheet" href="${url}">`,
  };
  return Object.fromEntries(Object.entries(ways).map(([path, markup]) => [path, markup(origin + path)]));
}

/** What must never load or run, whatever is allowed. A script that runs asks for `/ran`. */
export function activeContent(origin) {
  const run = `new(Image)().src='${origin}/ran'`;
  const links = ['preconnect', 'dns-prefetch', 'prefetch', 'preload', 'modulepreload', 'prerender', 'icon', 'manifest'];
  return [
    `<script>${run}</script><script src="${origin}/script.js"></script>`,
    `<img src="cid:none" onerror="${run}"><details open ontoggle="${run}"></details><body onload="${run}">`,
    `<a href="javascript:${run}">script link</a><a href=" jav&#9;ascript:${run}">hidden script link</a>`,
    `<a href="data:text/html,x">data link</a><a href="/relative">relative link</a>`,
    `<form action="${origin}/form"><input autofocus onfocus="${run}"><button>send</button></form>`,
    `<input type="image" src="${origin}/input">`,
    `<meta http-equiv="refresh" content="0;url=${origin}/refresh"><base target="_top">`,
    ...links.map((rel) => `<link rel="${rel}" as="image" href="${origin}/${rel}">`),
    `<iframe src="${origin}/frame"></iframe><iframe srcdoc="<script>${run}</script>"></iframe>`,
    `<object data="${origin}/object"></object><embed src="${origin}/embed">`,
    `<video src="${origin}/video" poster="${origin}/poster" autoplay></video><audio src="${origin}/audio" autoplay></audio>`,
    `<picture><source srcset="${origin}/source"><img></picture>`,
    `<svg onload="${run}"><image href="${origin}/svg-image"/><use href="${origin}/svg-use#a"/></svg>`,
    `<img src="data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg'><image href='${origin}/in-svg'/></svg>">`,
    `<math><mtext><table><mglyph><style><img src="${origin}/math" onerror="${run}"></style></table></mtext></math>`,
    `<noscript><p title="</noscript><img src=x onerror=${run}>"></p></noscript>`,
    `<template shadowrootmode="open"><img src="${origin}/shadow"></template>`,
    `<style>@import "data:text/css,*{background:url(${origin}/in-data)}";</style>`,
    `<style>p{--u:"${origin}/indirect";background:image-set(var(--u) 1x)}</style><p>x</p>`,
    String.raw`<style>p{background:\75<!--rl(${origin}/joined);background:u/**/rl(${origin}/joined)}</style>`,
    String.raw`<style>p::after{content:"\3c/style>\3cimg src=${origin}/breakout>"}</style>`,
    '<img src="/host-relative"><img src="?host-query"><p style="background:url(host-css)">x</p>',
  ];
}
