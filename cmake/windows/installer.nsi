; For one user, so it needs no administrator. Silently: setup.exe /S [/PATH] [/D=FOLDER]
Target amd64-unicode
!include FileFunc.nsh
!include MUI2.nsh
!include Sections.nsh
!include WordFunc.nsh

Name smartlcd
OutFile "${OUTPUT}"
InstallDir "$LOCALAPPDATA\Programs\smartlcd"
RequestExecutionLevel user
ManifestDPIAware true
!define UNINSTALL "Software\Microsoft\Windows\CurrentVersion\Uninstall\smartlcd"
InstallDirRegKey HKCU "${UNINSTALL}" InstallLocation

!define MUI_ICON "${ICON}"
!define MUI_COMPONENTSPAGE_NODESC
!define MUI_FINISHPAGE_RUN "$INSTDIR\smartlcd-window.exe"
!insertmacro MUI_PAGE_COMPONENTS
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

; Leaves the user's PATH in $0, without our folder. NSIS's strings are short, so a long PATH sets the error flag instead.
!macro READ_PATH
    ReadRegStr $0 HKCU Environment Path
    System::Call 'advapi32::RegGetValueW(p 0xFFFFFFFF80000001, w "Environment", w "Path", i 0x1000FFFF, p 0, p 0, *i 0 r1)'
    StrLen $2 "$INSTDIR"
    IntOp $1 $1 / 2
    IntOp $1 $1 + $2
    IntOp $1 $1 + 4
    ${WordReplace} ";$0;" ";$INSTDIR;" ";" "+" $0
    StrCpy $0 $0 -1 1
    ClearErrors
    ${If} $1 >= ${NSIS_MAX_STRLEN}
        SetErrors
    ${EndIf}
!macroend

!macro WRITE_PATH
    WriteRegExpandStr HKCU Environment Path $0
    SendMessage ${HWND_BROADCAST} ${WM_SETTINGCHANGE} 0 "STR:Environment" /TIMEOUT=1000
!macroend

Section smartlcd
    SectionIn RO
    SetOutPath $INSTDIR
    File /r "${STAGE}/*"
    WriteUninstaller uninstall.exe
    CreateShortcut "$SMPROGRAMS\smartlcd.lnk" "$INSTDIR\smartlcd-window.exe"
    ; This offers us under "Open with". A double click still opens the editor.
    WriteRegStr HKCU "Software\Classes\Applications\smartlcd-window.exe" FriendlyAppName smartlcd
    WriteRegStr HKCU "Software\Classes\Applications\smartlcd-window.exe\shell\open\command" "" '"$INSTDIR\smartlcd-window.exe" "%1"'
    WriteRegStr HKCU "Software\Classes\.tpj\OpenWithList\smartlcd-window.exe" "" ""
    WriteRegStr HKCU "Software\Classes\.tp9\OpenWithList\smartlcd-window.exe" "" ""
    WriteRegStr HKCU "${UNINSTALL}" DisplayName smartlcd
    WriteRegStr HKCU "${UNINSTALL}" DisplayVersion "${VERSION}"
    WriteRegStr HKCU "${UNINSTALL}" DisplayIcon "$INSTDIR\smartlcd-window.exe"
    WriteRegStr HKCU "${UNINSTALL}" InstallLocation $INSTDIR
    WriteRegStr HKCU "${UNINSTALL}" UninstallString '"$INSTDIR\uninstall.exe"'
SectionEnd

Section /o "Add the command line to PATH" path
    !insertmacro READ_PATH
    ${If} ${Errors}
        MessageBox MB_OK "Your PATH is too long for this installer, so it is left as it is. Add $INSTDIR to it yourself." /SD IDOK
    ${Else}
        StrCmp $0 "" +2
        StrCpy $0 "$0;"
        StrCpy $0 "$0$INSTDIR"
        !insertmacro WRITE_PATH
        WriteRegDWORD HKCU "${UNINSTALL}" OnPath 1
    ${EndIf}
SectionEnd

Function .onInit
    ${GetParameters} $0
    ClearErrors
    ${GetOptions} $0 /PATH $1
    ${IfNot} ${Errors}
        !insertmacro SelectSection ${path}
    ${EndIf}
FunctionEnd

Section Uninstall
    ReadRegDWORD $3 HKCU "${UNINSTALL}" OnPath
    !insertmacro READ_PATH
    ${IfNot} ${Errors}
    ${AndIf} $3 == 1
        !insertmacro WRITE_PATH
    ${EndIf}
    DeleteRegKey HKCU "Software\Classes\Applications\smartlcd-window.exe"
    DeleteRegKey HKCU "Software\Classes\.tpj\OpenWithList\smartlcd-window.exe"
    DeleteRegKey HKCU "Software\Classes\.tp9\OpenWithList\smartlcd-window.exe"
    DeleteRegKey HKCU "${UNINSTALL}"
    Delete "$SMPROGRAMS\smartlcd.lnk"
    ; Only the files that were installed go, and the folders that are then empty.
    !include "${REMOVALS}"
    Delete "$INSTDIR\uninstall.exe"
    RMDir $INSTDIR
SectionEnd
