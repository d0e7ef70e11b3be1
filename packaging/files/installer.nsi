; Installs for one user, with no administrator rights. windows.py supplies the definitions.
; /S is silent, and /D=FOLDER, last and unquoted, chooses the folder.
Unicode true
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor /SOLID lzma

!include LogicLib.nsh
!include MUI2.nsh

!define CLASSES "Software\Classes"
!define PROJECT "Bracework.Project"
!define ENTRY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Bracework"
!define APP_PATH "Software\Microsoft\Windows\CurrentVersion\App Paths\bracework.exe"

Name "Bracework"
OutFile "${OUTPUT}"
BrandingText "Bracework ${VERSION}"
InstallDir "$LOCALAPPDATA\Programs\Bracework"
InstallDirRegKey HKCU "${ENTRY}" "InstallLocation"

VIProductVersion "${VERSION_NUMBERS}"
VIAddVersionKey "ProductName" "Bracework"
VIAddVersionKey "ProductVersion" "${VERSION}"
VIAddVersionKey "FileVersion" "${VERSION}"
VIAddVersionKey "FileDescription" "Bracework installer"
VIAddVersionKey "CompanyName" "${PUBLISHER}"
VIAddVersionKey "LegalCopyright" "${COPYRIGHT}"

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_WELCOMEFINISHPAGE_BITMAP "${PANEL}"
!define MUI_FINISHPAGE_RUN "$INSTDIR\bracework.exe"
!insertmacro MUI_PAGE_LICENSE "${LICENCE}"
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE "English"

; A running program cannot be opened for writing. It may hold unsaved work, so it is never closed from here.
!macro RequireClosed PROGRAM
    ${DoWhile} ${FileExists} "${PROGRAM}"
        ClearErrors
        FileOpen $1 "${PROGRAM}" a
        ${IfNot} ${Errors}
            FileClose $1
            ${ExitDo}
        ${EndIf}
        ${If} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "Bracework is running. Close it, then choose Retry." /SD IDCANCEL IDCANCEL`
            SetErrorLevel 2
            Abort "Bracework is running. Nothing was changed."
        ${EndIf}
    ${Loop}
!macroend

; The old version's own uninstaller knows its files, so none is left to be loaded by the new one.
!macro RemoveVersionIn FOLDER
    ${If} ${FileExists} "${FOLDER}\uninstall-bracework.exe"
        !insertmacro RequireClosed "${FOLDER}\bracework.exe"
        !insertmacro RequireClosed "${FOLDER}\${CONSOLE}"
        ExecWait '"${FOLDER}\uninstall-bracework.exe" /S _?=${FOLDER}'
        Delete "${FOLDER}\uninstall-bracework.exe"
        RMDir "${FOLDER}"
    ${EndIf}
!macroend

!macro AnnounceAssociations
    System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
!macroend

Section
    ; The folder must take files before the old version goes.
    CreateDirectory "$INSTDIR"
    ClearErrors
    GetTempFileName $0 "$INSTDIR"
    ${If} ${Errors}
        MessageBox MB_ICONSTOP "You cannot write to $INSTDIR. Choose a folder of your own." /SD IDOK
        SetErrorLevel 2
        Abort "Nothing was changed."
    ${EndIf}
    Delete "$0"

    ReadRegStr $0 HKCU "${ENTRY}" "InstallLocation"
    ${If} $0 != ""
        !insertmacro RemoveVersionIn "$0"
    ${EndIf}
    !insertmacro RemoveVersionIn "$INSTDIR"

    SetOutPath "$INSTDIR"
    File /r "${PROGRAM_FILES}"
    WriteUninstaller "$INSTDIR\uninstall-bracework.exe"

    ; The shortcut starts in this folder, so that nobody saves projects among the program's files.
    StrCpy $OUTDIR "$DOCUMENTS"
    CreateShortcut "$SMPROGRAMS\Bracework.lnk" "$INSTDIR\bracework.exe"
    WriteRegStr HKCU "${APP_PATH}" "" "$INSTDIR\bracework.exe"

    WriteRegStr HKCU "${CLASSES}\.brace" "" "${PROJECT}"
    WriteRegStr HKCU "${CLASSES}\.brace\OpenWithProgids" "${PROJECT}" ""
    WriteRegStr HKCU "${CLASSES}\${PROJECT}" "" "Bracework project"
    WriteRegStr HKCU "${CLASSES}\${PROJECT}\DefaultIcon" "" '"$INSTDIR\bracework.exe",0'
    WriteRegStr HKCU "${CLASSES}\${PROJECT}\shell\open\command" "" '"$INSTDIR\bracework.exe" "%1"'
    !insertmacro AnnounceAssociations

    WriteRegStr HKCU "${ENTRY}" "DisplayName" "Bracework"
    WriteRegStr HKCU "${ENTRY}" "DisplayVersion" "${VERSION}"
    WriteRegStr HKCU "${ENTRY}" "DisplayIcon" "$INSTDIR\bracework.exe"
    WriteRegStr HKCU "${ENTRY}" "Publisher" "${PUBLISHER}"
    WriteRegStr HKCU "${ENTRY}" "InstallLocation" "$INSTDIR"
    WriteRegStr HKCU "${ENTRY}" "UninstallString" '"$INSTDIR\uninstall-bracework.exe"'
    WriteRegStr HKCU "${ENTRY}" "QuietUninstallString" '"$INSTDIR\uninstall-bracework.exe" /S'
    WriteRegDWORD HKCU "${ENTRY}" "EstimatedSize" ${KILOBYTES}
    WriteRegDWORD HKCU "${ENTRY}" "NoModify" 1
    WriteRegDWORD HKCU "${ENTRY}" "NoRepair" 1
SectionEnd

Section "Uninstall"
    !insertmacro RequireClosed "$INSTDIR\bracework.exe"
    !insertmacro RequireClosed "$INSTDIR\${CONSOLE}"
    !include "${REMOVALS}"
    Delete "$INSTDIR\uninstall-bracework.exe"
    RMDir "$INSTDIR"
    Delete "$SMPROGRAMS\Bracework.lnk"

    ; Another program may have taken the extension since.
    ReadRegStr $0 HKCU "${CLASSES}\.brace" ""
    ${If} $0 == "${PROJECT}"
        DeleteRegValue HKCU "${CLASSES}\.brace" ""
    ${EndIf}
    DeleteRegValue HKCU "${CLASSES}\.brace\OpenWithProgids" "${PROJECT}"
    DeleteRegKey /ifempty HKCU "${CLASSES}\.brace\OpenWithProgids"
    DeleteRegKey /ifempty HKCU "${CLASSES}\.brace"
    DeleteRegKey HKCU "${CLASSES}\${PROJECT}"
    DeleteRegKey HKCU "${APP_PATH}"
    DeleteRegKey HKCU "${ENTRY}"
    !insertmacro AnnounceAssociations
SectionEnd
