appId: app.orderdir.OrderDir
productName: OrderDir
executableName: orderdir-app
directories:
  output: dist
  buildResources: resources
# Everything is bundled but koffi, which is native, and is added as the one dependency.
files:
  - out/MediaInfoModule.wasm
  - out/main
  - out/preload
  - out/renderer
  - "!node_modules/koffi/{doc,lib,vendor}"
  - "!node_modules/@koromix/*/musl_*"
extraMetadata:
  main: out/main/packaged.cjs
npmRebuild: false
publish: null
icon: resources/icon.png
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableCookieEncryption: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  resetAdHocDarwinSignature: true
linux:
  target: dir
  extraFiles:
    - from: resources/linux
      to: .
    - from: resources/icon.png
      to: orderdir.png
mac:
  target: dmg
  executableName: OrderDir
  category: public.app-category.productivity
  extraResources:
    - from: resources/mac
      to: bin
  extendInfo:
    CFBundleDocumentTypes:
      - CFBundleTypeName: Folder
        CFBundleTypeRole: Viewer
        LSHandlerRank: Alternate
        LSItemContentTypes: [public.folder, public.item]
win:
  target: nsis
  extraFiles:
    - from: resources/windows
      to: bin
  executableName: OrderDir
nsis:
  oneClick: false
  allowToChangeInstallationDirectory: true
