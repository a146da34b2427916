declare module "seedrandom/lib/alea.js";
