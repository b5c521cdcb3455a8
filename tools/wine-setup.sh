# Makes a Wine folder for the tests in build-windows/, and exports what they need. Source it after setup.sh.
export SMARTLCD_WINDOWS=${SMARTLCD_WINDOWS:-$root/build-windows}
export WINEPREFIX=$SMARTLCD_WINDOWS/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe=' LC_ALL=C.UTF-8
unset DISPLAY WAYLAND_DISPLAY

if [[ $(readlink "$WINEPREFIX/dosdevices/com12") != "$WINEPREFIX/test-port" ]]; then
    wineboot --init &>/dev/null
    # Wine's COM ports are this machine's real ones, so the tests open only this one, and check its link first.
    wine reg add 'HKLM\Software\Wine\Ports' /v COM12 /d "$WINEPREFIX/test-port" /f >/dev/null
    wineserver -w
    wineboot &>/dev/null
    wineserver -w
fi
